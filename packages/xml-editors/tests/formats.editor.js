import { useEditors } from '../../../tests/support/editors.js';
import { describeCases } from './cases.js';

describe( 'RedlineXmlEditors', () => describeCases( useEditors() ) );
