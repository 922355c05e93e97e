import { expect } from 'chai';
import { TrackedDocument, parse, serialize, withChildren, withMarks } from '@ckeditor5-redline/document';

const ROLES = { p: 'text', list: 'container', item: 'container', anchor: 'marker', style: 'properties' };

const structure = {
	roleOf: node => ROLES[ node.name ] ?? 'box',
	isSpent: node => ROLES[ node.name ] === 'container' && !node.children.length
};

/** Accepts the deletion of the break after the element whose id is `a`. */
function join( xml, keepsSecond ) {
	const mark = node => node.type !== 'element' ? node :
			withMarks( withChildren( node, node.children.map( mark ) ), node.attributes.id === 'a' ? [ { type: 'join', change: '1' } ] : [] );

	const changes = [ { id: '1', keepsSecond } ];

	return serialize( new TrackedDocument( { format: 'odf', syntax: 'xml', content: parse( xml, 'xml' ).map( mark ), changes, structure } ).accept().content, 'xml' );
}

describe( 'XML with a structure', () => {
	const xml = '<list><item><p id="a"><style>1</style>one</p></item></list><anchor/><list><item><p><style>2</style>two</p></item></list>';

	it( 'joins across containers and markers, and drops what that empties', () => {
		expect( join( xml ) ).to.equal( '<list><item><p id="a"><style>1</style>one<anchor/>two</p></item></list>' );
	} );

	it( 'keeps the tag, properties and place of the second block when the change says so', () => {
		expect( join( xml, true ) ).to.equal( '<list><item><p><style>2</style>one<anchor/>two</p></item></list>' );
	} );

	it( 'does not join with a box', () => {
		expect( join( '<p id="a">one</p><table>two</table>' ) ).to.equal( '<p id="a">one</p><table>two</table>' );
	} );
} );
