import { describeWithAndWithoutGhs } from '../../../tests/support/editors.js';
import { describeDeltaCases } from './deltav2-cases.js';
import { describeGctCases } from './gct-cases.js';

describeWithAndWithoutGhs( 'generic change tracking in an editor', describeGctCases );
describeWithAndWithoutGhs( 'DeltaV2 in an editor', describeDeltaCases );
