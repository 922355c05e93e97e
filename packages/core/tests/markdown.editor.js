import { expect } from 'chai';
import { Markdown } from 'ckeditor5';
import { useEditors } from '../../../tests/support/editors.js';
import { del, ins } from '../../../tests/support/tracked-html.js';

const QUOTED = ins( 9, 'q' );

describe( 'with the Markdown processor', () => {
	const editors = useEditors( { extraPlugins: [ Markdown ] } );
	const redline = () => editors.editor.plugins.get( 'Redline' );
	const ids = () => redline().changes.map( change => change.id ).join( '' );
	const versions = () => [ 'accepted', 'rejected' ].map( changes => editors.editor.getData( { changes } ) );

	function inStock( markdown ) {
		editors.stock.setData( markdown );

		return editors.stock.getData();
	}

	for ( const [ title, markdown ] of Object.entries( {
		'a fence': `a\n\n\`\`\`\n${ QUOTED }\n\n# b\n\`\`\``,
		'a fence after a comment': `<!-- a -->\n\n\`\`\`\n${ QUOTED }\n\`\`\``,
		'a fence in a quote': `> \`\`\`\n> ${ QUOTED }\n> \`\`\``,
		'indented code': `a\n\n    ${ QUOTED }`,
		'a code span': `a \`${ QUOTED }\` b`,
		'a code span, in other formats': 'a `<change id="1" type="both"/>` b',
		'a code span, as an instruction': 'a `<?oxy_delete author="Ana" content="b"?>` c',
		'escaped text': `a ${ QUOTED.replaceAll( '<', '\\<' ) }`
	} ) ) {
		it( `markup in ${ title } is text`, () => {
			editors.editor.setData( markdown );
			expect( [ ids(), editors.editor.getData() ] ).to.deep.equal( [ '', inStock( markdown ) ] );

			redline().load( new TextEncoder().encode( markdown ) );
			expect( [ ids(), editors.editor.getData() ] ).to.deep.equal( [ '', inStock( markdown ) ] );

			editors.editor.setData( `${ markdown }\n\nz${ ins( 1, 'y' ) }` );
			expect( [ ids(), ...versions() ] ).to.deep.equal( [ '1', inStock( `${ markdown }\n\nzy` ), inStock( `${ markdown }\n\nz` ) ] );
		} );
	}

	it( 'the Markdown around marks keeps its structure, also through a save', () => {
		const page = ( added, removed ) => `${ added( 1, 'a' ) }\n\n## b\n\n> c${ removed( 2, ' ' ) }${ added( 3, ' d ' ) }e < f\n\n` +
			`* ${ added( 4, '**g**' ) }h\n* i\n\n\`\`\`js\nj\n\n# k *l*\n\`\`\`\n\nm`;

		const expected = [ page( ( _id, text ) => text, () => '' ), page( () => '', ( _id, text ) => text ) ].map( inStock );

		redline().load( page( ins, del ) );
		expect( [ ids(), editors.editor.getData( { changes: 'accepted' } ) ] ).to.deep.equal( [ '1234', expected[ 0 ] ] );

		editors.editor.setData( editors.editor.getData() );
		expect( [ ids(), ...versions() ] ).to.deep.equal( [ '1234', ...expected ] );
	} );
} );
