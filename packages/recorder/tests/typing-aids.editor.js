import { del, marks } from '../../../tests/support/tracked-html.js';
import { enter, expectVersions, forwardDelete, load, run, select, type, useRecorder } from './recording.js';

const LINK = '<a href="http://new.com">http://new.com</a>';
const joined = ( first, second ) => `<p ${ marks( 'join 1' ) }>${ first }</p><p>${ second }</p>`;

/** Each case is the data, the gesture, and the accepted version after it. */
const CASES = {
	'make no fraction of a deleted digit': [ `<p>pay ${ del( 1, '1/' ) }|</p>`, type( '2 now' ), '<p>pay 2 now</p>' ],
	'make no fraction of a deleted digit before a quotation mark': [ `<p>a ${ del( 1, '1/' ) }|</p>`, type( '2"' ), '<p>a 2"</p>' ],
	'make no fraction after a deleted space': [ `<p>3${ del( 1, ' ' ) }|a</p>`, type( '1/2.' ), '<p>31/2.a</p>' ],
	'make no sign of a deleted letter': [ `<p>clause (${ del( 1, 'c' ) }|</p>`, type( ')' ), '<p>clause ()</p>' ],
	'make no sign of what Delete has just struck': [ '<p>clause |(c) a</p>', editor => [ 1, 2, 3 ].forEach( () => forwardDelete( editor ) ), '<p>clause &nbsp;a</p>' ],
	'bring no deleted quotation mark back': [ `<p>${ del( 1, '"' ) }a b|</p>`, type( '"' ), '<p>a b"</p>' ],
	'pair nothing with a deleted asterisk': [ `<p>${ del( 1, '*' ) }a b|</p>`, type( '*' ), '<p>a b*</p>' ],
	'take no deleted space for the start of a word': [ `<p>a${ del( 1, ' ' ) }|d</p>`, type( '_b c_' ), '<p>a_b c_d</p>' ],
	'make no list in the middle of a joined line': [ joined( 'clause', '|a' ), type( '1. ' ), '<p>clause1. a</p>' ],
	'make no rule in the middle of a joined line': [ joined( 'a', '|b' ), type( '---' ), '<p>a---b</p>' ],
	'link to an address without its deleted letters': [ `<p>http://${ del( 1, 'old' ) }|</p>`, type( 'new.com a' ), `<p>${ LINK } a</p>` ],
	'link to such an address on Enter': [ `<p>http://${ del( 1, 'old' ) }new.com|</p>`, enter, `<p>${ LINK }</p><p>&nbsp;</p>` ],
	'link to such an address on Shift+Enter': [ `<p>http://${ del( 1, 'old' ) }new.com|</p>`, run( 'shiftEnter' ), `<p>${ LINK }<br>&nbsp;</p>` ],
	'link the right letters on Enter in a joined line': [ joined( 'a', 'b http://c.com|' ), enter, '<p>ab <a href="http://c.com">http://c.com</a></p><p>&nbsp;</p>' ],
	'apply again in the next word': [ `<p>${ del( 1, 'a' ) }|</p>`, type( 'b (c) **d**' ), '<p>b © <strong>d</strong></p>' ],
	'apply around a replaced word': [ `<p>"the ${ del( 1, 'old' ) }|</p>`, type( 'new"' ), '<p>“the new”</p>' ],
	'apply further on in a joined line': [ joined( 'a', 'b|' ), type( ' *c*' ), '<p>ab <i>c</i></p>' ],
	'apply at the start of a joined line': [ joined( del( 1, 'a' ), '|b' ), type( '## ' ), '<h3>b</h3>' ],
	'stay off in code': [ `<p><code>a${ del( 1, 'b' ) }c|d</code></p>`, type( ' (c)' ), '<p><code>ac (c)d</code></p>' ],
	'stay off in code that the caret comes to': [
		`<p><code>(ce</code> a${ del( 1, 'b' ) }|</p>`, editor => [ type( 'c' ), () => select( editor, [ 0, 2 ] ), type( ')' ) ].forEach( step => step( editor ) ),
		'<p><code>(c)e</code> ac</p>'
	]
};

describe( 'autoformat, text transformations and automatic links beside deleted text', () => {
	const editors = useRecorder();

	for ( const [ name, [ data, gesture, accepted ] ] of Object.entries( CASES ) ) {
		it( name, () => {
			const { editor } = editors;

			load( editor, data );

			const rejected = editor.getData( { changes: 'rejected' } );

			gesture( editor );
			expectVersions( editors, { accepted, rejected } );
		} );
	}

	it( 'leave deleted text alone while recording is off', () => {
		const { editor } = editors;

		load( editor, `<p>${ del( 1, '1/' ) }|</p>` );
		editor.execute( 'recordChanges', { value: false } );
		type( '2.' )( editor );
		expectVersions( editors, { accepted: '<p>2.</p>', rejected: '<p>1/2.</p>' } );
	} );
} );
