import { describeWithAndWithoutGhs } from '../../../tests/support/editors.js';
import { describeCases } from './cases.js';

describeWithAndWithoutGhs( 'xdiff in a diff view', editors => describeCases( editors ), { differencing: { active: true, readOnly: false } } );
