import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { describeNestingCases } from '../../../tests/support/nesting-cases.js';
import { marks } from '../../../tests/support/tracked-html.js';

describe( 'blocks that a decision moves or leaves', () => {
	describeNestingCases();

	it( 'a list that stands directly in a list outlasts the inserted list that it meets', () => {
		const document = read( `<ul ${ marks( 'insert 1' ) }><li>a</li></ul><p ${ marks( 'delete 2' ) }>b</p><ul><ul><li>c</li></ul></ul>` );

		expect( write( document.accept( { ids: [ '2' ] } ).reject() ) ).to.equal( '<ul><ul><li>c</li></ul></ul>' );
	} );
} );
