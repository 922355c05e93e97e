import { expect } from 'chai';
import { write } from '../../../src/headless.ts';
import { checkLaws } from '../../../tests/support/laws.js';
import { checkPartialSaves } from '../../../tests/support/partial-saves.js';
import { alternatives, bare, by, cell, code, del, field, ins, item, mark, p, row, run, table, was } from './word-files.js';

const HEADING = '<w:pStyle w:val="Heading1"/>';
const CENTER = '<w:jc w:val="center"/>';
const BOOKMARK = [ '<w:bookmarkStart w:id="1" w:name="here"/>', '<w:bookmarkEnd w:id="1"/>' ];
const COMMENT = [ '<w:commentRangeStart w:id="1"/>', '<w:commentRangeEnd w:id="1"/>', '<w:r><w:commentReference w:id="1"/></w:r>' ];
const NOT_SHOWN = [ 'change-not-shown', 'format-not-shown' ];

const control = content => `<w:sdt><w:sdtPr><w:tag w:val="party"/></w:sdtPr><w:sdtContent>${ content }</w:sdtContent></w:sdt>`;
const link = ( address, text, wrap = runs => runs ) =>
	wrap( field( 'begin' ) + code( `HYPERLINK "${ address }"` ) + field( 'separate' ) ) + text + wrap( field( 'end' ) );

const trackedControl = ( kind, content ) => `<w:customXml${ kind }RangeStart ${ by( 'Ana', 1 ) }/>${ control(
	`<w:customXml${ kind }RangeEnd w:id="1"/>${ content }<w:customXml${ kind }RangeStart ${ by( 'Ana', 2 ) }/>`
) }<w:customXml${ kind }RangeEnd w:id="2"/>`;

const moved = ( side, id, content ) =>
	`<w:move${ side }RangeStart ${ by( 'Ana', id ) } w:name="move1"/><w:move${ side } ${ by( 'Ana' ) }>${ content }</w:move${ side }><w:move${ side }RangeEnd w:id="${ id }"/>`;

const textBox = content => `<w:r>${ alternatives( ...[ 0, 1 ].map( () => `<w:pict><w:txbxContent>${ p( run( 'a' ) + content() ) }</w:txbxContent></w:pict>` ) ) }</w:r>`;
const boxOf = ( ...copies ) => `<w:r>${ alternatives( ...copies.map( blocks => `<w:pict><w:txbxContent>${ blocks }</w:txbxContent></w:pict>` ) ) }</w:r>`;
const ruby = ( reading, base ) => `<w:r><w:ruby><w:rubyPr/><w:rt>${ reading }</w:rt><w:rubyBase>${ base }</w:rubyBase></w:ruby></w:r>`;
const conflict = ( side, text ) =>
	`<w14:conflict${ side } xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml" ${ by( 'Ana' ) }>${ text }</w14:conflict${ side }>`;
const declared = xml => xml.replace( '<w:r>', '<w:r xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml">' );
const formula = content => `<m:oMath xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math">${ content }</m:oMath>`;
const symbol = ( letter, wrap = content => content, properties = '<w:i/>' ) => `<m:r>${ wrap( `<w:rPr>${ properties }</w:rPr><m:t>${ letter }</m:t>` ) }</m:r>`;
const root = ( content, wrap = sign => sign ) => `<m:rad><m:radPr><m:ctrlPr>${ wrap( '<w:rPr/>' ) }</m:ctrlPr></m:radPr><m:deg/><m:e>${ content }</m:e></m:rad>`;
const TABLE = table( row( cell( 'b' ) ) ) + p( 'c' );

/** Each case: the body, the kinds of its changes, the old body, the new body, and the warnings that showing it may give. */
export const DOCX_CASES = {
	'a deletion inside an insertion': [
		p( run( 'a' ) + ins( run( 'b' ) + del( run( 'c' ) ) ) ), 'insertion deletion', p( 'a' ), p( run( 'a' ) + run( 'b' ) )
	],
	'one insertion that Word cut into runs': [
		p( ins( run( 'a' ) ) + ins( run( 'b', '<w:b/>' ) ) + run( 'c' ) + ins( run( 'd' ) ) ), 'insertion insertion',
		p( 'c' ), p( run( 'a' ) + run( 'b', '<w:b/>' ) + run( 'c' ) + run( 'd' ) )
	],
	'a join, which keeps the properties of the second paragraph': [
		p( 'a', HEADING + mark( 'del' ) ) + p( 'b', CENTER ), 'deletion',
		p( 'a', HEADING ) + p( 'b', CENTER ), p( run( 'a' ) + run( 'b' ), CENTER )
	],
	'a chain of breaks by two authors': [
		p( 'a', HEADING + mark( 'del' ) ) + p( 'b', item( 0 ) + mark( 'ins' ) ) + p( 'c', CENTER ), 'insertion deletion',
		p( 'a', HEADING ) + p( run( 'b' ) + run( 'c' ), CENTER ), p( run( 'a' ) + run( 'b' ), item( 0 ) ) + p( 'c', CENTER )
	],
	'a join past the end of a bookmark': [
		p( BOOKMARK[ 0 ] + run( 'a' ), mark( 'del' ) ) + BOOKMARK[ 1 ] + p( 'b' ), 'deletion',
		p( BOOKMARK[ 0 ] + run( 'a' ) ) + BOOKMARK[ 1 ] + p( 'b' ), p( BOOKMARK[ 0 ] + run( 'a' ) + BOOKMARK[ 1 ] + run( 'b' ) )
	],
	'a deleted heading with a bookmark': [
		p( BOOKMARK[ 0 ] + del( run( 'a' ) ) + BOOKMARK[ 1 ], HEADING + mark( 'del' ) ) + p( 'b' ), 'deletion',
		p( BOOKMARK[ 0 ] + run( 'a' ) + BOOKMARK[ 1 ], HEADING ) + p( 'b' ), p( BOOKMARK.join( '' ) + run( 'b' ) )
	],
	'a deleted section break': [
		p( 'a', `${ mark( 'del' ) }<w:sectPr/>` ) + p( 'b' ), 'deletion', p( 'a', '<w:sectPr/>' ) + p( 'b' ), p( run( 'a' ) + run( 'b' ) )
	],
	'inserted paragraphs before a table and at the end': [
		p( ins( run( 'a' ) ), mark( 'ins' ) ) + table( row( cell( 'b' ) ) ) + p( 'c' ) + p( ins( run( 'd' ) ), mark( 'ins' ) ), 'insertion insertion',
		table( row( cell( 'b' ) ) ) + p( 'c' ), p( 'a' ) + table( row( cell( 'b' ) ) ) + p( 'c' ) + p( 'd' )
	],
	'the only paragraph of a cell': [
		table( row( cell( p( del( run( 'a' ) ), mark( 'del' ) ) ) + cell( 'b' ) ) ) + p( 'c' ), 'deletion',
		table( row( cell( 'a' ) + cell( 'b' ) ) ) + p( 'c' ), table( row( cell( p( '' ) ) + cell( 'b' ) ) ) + p( 'c' )
	],
	'a break and a table that two authors deleted': [
		p( 'a', mark( 'del', 'Ana' ) ) + table( row( cell( p( del( run( 'b' ) ), mark( 'del' ) ) ), `<w:del ${ by( 'Ben' ) }/>` ) ) + p( 'c' ),
		'deletion deletion', p( 'a' ) + table( row( cell( 'b' ) ) ) + p( 'c' ), p( run( 'a' ) + run( 'c' ) )
	],
	'an inserted and a deleted column': [
		table( [ 1, 2 ].map( () => row(
			cell( p( ins( run( 'a' ) ) ), `<w:cellIns ${ by( 'Ana' ) }/>` ) + cell( 'b' ) + cell( 'c', `<w:cellDel ${ by( 'Ben' ) }/>` )
		) ).join( '' ) ) + p( 'd' ), 'insertion deletion',
		table( row( cell( 'b' ) + cell( 'c' ) ).repeat( 2 ) ) + p( 'd' ), table( row( cell( 'a' ) + cell( 'b' ) ).repeat( 2 ) ) + p( 'd' )
	],
	'merged cells': [
		table( [ 'rest', 'cont' ].map( value => row( cell( 'a', `<w:cellMerge ${ by( 'Ana' ) } w:vMerge="${ value }"/>` ) ) ).join( '' ) ) + p( 'b' ), 'format',
		table( row( cell( 'a' ) ).repeat( 2 ) ) + p( 'b' ),
		table( row( cell( 'a', '<w:vMerge w:val="restart"/>' ) ) + row( cell( 'a', '<w:vMerge/>' ) ) ) + p( 'b' )
	],
	'a move with a deletion in it': [
		p( moved( 'From', 1, run( 'a' ) + run( 'x' ) ) + run( 'b' ) ) + p( run( 'c' ) + moved( 'To', 2, run( 'a' ) + del( run( 'x' ) ) ) ), 'move deletion',
		p( run( 'a' ) + run( 'x' ) + run( 'b' ) ) + p( 'c' ), p( 'b' ) + p( run( 'c' ) + run( 'a' ) )
	],
	'run properties': [
		p( run( 'a', '<w:i/>' ) + run( 'b', `<w:b/>${ was( 'rPr', '<w:i/>' ) }` ) + run( 'c', `<w:b/>${ was( 'rPr', '' ) }` ) ), 'format',
		p( run( 'a', '<w:i/>' ) + run( 'b', '<w:i/>' ) + run( 'c' ) ), p( run( 'a', '<w:i/>' ) + run( 'b', '<w:b/>' ) + run( 'c', '<w:b/>' ) )
	],
	'run properties that HTML does not show': [
		p( run( 'a', `<w:spacing w:val="20"/>${ was( 'rPr', '' ) }` ) ), 'format', p( 'a' ), p( run( 'a', '<w:spacing w:val="20"/>' ) )
	],
	'the properties of a paragraph, of its mark and of its section': [
		p( 'a', `${ HEADING }<w:rPr><w:b/>${ was( 'rPr', '<w:i/>', 'Ben' ) }</w:rPr><w:sectPr><w:titlePg/>${ was( 'sectPr', '' ) }</w:sectPr>${ was( 'pPr', CENTER ) }` ),
		'format format format', p( 'a', `${ CENTER }<w:rPr><w:i/></w:rPr><w:sectPr></w:sectPr>` ),
		p( 'a', `${ HEADING }<w:rPr><w:b/></w:rPr><w:sectPr><w:titlePg/></w:sectPr>` )
	],
	'the last section, which keeps its header': [
		`${ p( 'a' ) }<w:sectPr><w:headerReference w:type="even"/><w:titlePg/>${ was( 'sectPr', '<w:bidi/>' ) }</w:sectPr>`, 'format',
		`${ p( 'a' ) }<w:sectPr><w:headerReference w:type="even"/><w:bidi/></w:sectPr>`,
		`${ p( 'a' ) }<w:sectPr><w:headerReference w:type="even"/><w:titlePg/></w:sectPr>`, NOT_SHOWN
	],
	'the properties of a table, its grid, a row and a cell': [
		`<w:tbl><w:tblPr><w:bidiVisual/>${ was( 'tblPr', CENTER ) }</w:tblPr><w:tblGrid><w:gridCol w:w="9"/><w:tblGridChange w:id="9"><w:tblGrid><w:gridCol w:w="5"/></w:tblGrid></w:tblGridChange></w:tblGrid>` +
		`<w:tr><w:tblPrEx>${ CENTER }${ was( 'tblPrEx', '' ) }</w:tblPrEx><w:trPr><w:cantSplit/>${ was( 'trPr', '', 'Ben' ) }</w:trPr>${ cell( 'a', was( 'tcPr', '<w:noWrap/>' ) ) }</w:tr></w:tbl>${ p( 'b' ) }`,
		'format format',
		`<w:tbl><w:tblPr>${ CENTER }</w:tblPr><w:tblGrid><w:gridCol w:w="5"/></w:tblGrid>${ row( cell( 'a', '<w:noWrap/>' ) ) }</w:tbl>${ p( 'b' ) }`,
		'<w:tbl><w:tblPr><w:bidiVisual/></w:tblPr><w:tblGrid><w:gridCol w:w="9"/></w:tblGrid>' +
		`<w:tr><w:tblPrEx>${ CENTER }</w:tblPrEx><w:trPr><w:cantSplit/></w:trPr>${ cell( 'a' ) }</w:tr></w:tbl>${ p( 'b' ) }`
	],
	'paragraphs that became list items, and items that were indented': [
		p( 'a', item( 0 ) + was( 'pPr', '' ) ) + p( 'b', item( 0 ) ) + p( 'c', item( 1 ) + was( 'pPr', item( 0 ), 'Ben' ) ) + p( 'd', was( 'pPr', item( 1 ) ) ),
		'format format format',
		p( 'a' ) + p( 'b', item( 0 ) ) + p( 'c', item( 0 ) ) + p( 'd', item( 1 ) ), p( 'a', item( 0 ) ) + p( 'b', item( 0 ) ) + p( 'c', item( 1 ) ) + p( 'd' )
	],
	'inserted numbering': [
		p( 'a', item( 0 ).replace( '</', `<w:ins ${ by( 'Ana' ) }/></` ) ), 'format', p( 'a' ), p( 'a', item( 0 ) )
	],
	'a deleted item with a sublist': [
		p( 'a', item( 0 ) ) + p( del( run( 'b' ) ), item( 0 ) + mark( 'del' ) ) + p( 'c', item( 1 ) ) + p( 'd' ), 'deletion',
		p( 'a', item( 0 ) ) + p( 'b', item( 0 ) ) + p( 'c', item( 1 ) ) + p( 'd' ), p( 'a', item( 0 ) ) + p( 'c', item( 1 ) ) + p( 'd' )
	],
	'an inserted paragraph between an item and its sublist': [
		p( 'a', item( 0 ) ) + p( ins( run( 'b' ) ), mark( 'ins' ) ) + p( 'c', item( 1 ) ), 'insertion',
		p( 'a', item( 0 ) ) + p( 'c', item( 1 ) ), p( 'a', item( 0 ) ) + p( 'b' ) + p( 'c', item( 1 ) )
	],
	'a deleted paragraph between an item and its sublist': [
		p( 'a', item( 0 ) ) + p( del( run( 'b' ) ), mark( 'del' ) ) + p( 'c', item( 1 ) ), 'deletion',
		p( 'a', item( 0 ) ) + p( 'b' ) + p( 'c', item( 1 ) ), p( 'a', item( 0 ) ) + p( 'c', item( 1 ) )
	],
	'a deleted field': [
		p( run( 'a' ) + del( link( 'https://example.com/', run( 'b' ) ) ) ), 'deletion', p( run( 'a' ) + link( 'https://example.com/', run( 'b' ) ) ), p( 'a' )
	],
	'a field around older text, whose two ends are one change': [
		p( link( 'https://example.com/', run( 'a' ), ins ) ), 'insertion', p( 'a' ), p( link( 'https://example.com/', run( 'a' ) ) )
	],
	'a link that goes with its text': [
		p( `${ run( 'a' ) }<w:hyperlink w:anchor="top">${ ins( run( 'b' ) ) }</w:hyperlink>` ), 'insertion',
		p( 'a' ), p( `${ run( 'a' ) }<w:hyperlink w:anchor="top">${ run( 'b' ) }</w:hyperlink>` )
	],
	'a content control around older text': [
		p( trackedControl( 'Ins', run( 'a' ) ) ), 'insertion', p( 'a' ), p( control( run( 'a' ) ) )
	],
	'a content control that was inserted with its text': [
		p( run( 'a' ) + trackedControl( 'Ins', ins( run( 'b' ) ) ) ), 'insertion', p( 'a' ), p( run( 'a' ) + control( run( 'b' ) ) )
	],
	'a content control that was taken from around paragraphs': [
		trackedControl( 'Del', p( 'a' ) + p( 'b' ) ) + p( 'c' ), 'deletion', control( p( 'a' ) + p( 'b' ) ) + p( 'c' ), p( 'a' ) + p( 'b' ) + p( 'c' )
	],
	'an emptied content control, which stays': [
		p( run( 'a' ) + control( del( run( 'b' ) ) ) ), 'deletion', p( run( 'a' ) + control( run( 'b' ) ) ), p( run( 'a' ) + control( '' ) )
	],
	'a text box that is stored twice': [
		p( textBox( () => ins( run( 'b' ) ) ) ), 'insertion', p( textBox( () => '' ) ), p( textBox( () => run( 'b' ) ) )
	],
	'a text box that was deleted with its text': [
		p( run( 'a' ) + del( boxOf( ...[ 0, 1 ].map( () => p( del( run( 'b' ) ), mark( 'del' ) ) ) ) ) ), 'deletion',
		p( run( 'a' ) + boxOf( p( 'b' ), p( 'b' ) ) ), p( 'a' )
	],
	'a text box whose copies differ': [
		p( boxOf( p( del( run( 'a' ), 'Ana' ) + run( 'b' ) + ins( run( 'c' ) ) + ins( run( 'd' ) ) ), p( run( 'b' ) + ins( run( 'cd' ) ) ) ) ), 'deletion insertion',
		p( boxOf( p( run( 'a' ) + run( 'b' ) ), p( 'b' ) ) ), p( boxOf( p( run( 'b' ) + run( 'c' ) + run( 'd' ) ), p( run( 'b' ) + run( 'cd' ) ) ) )
	],
	'a ruby that goes with its text': [
		p( run( 'a' ) + ruby( run( 'r' ), del( run( 'b' ) ) ) ), 'deletion', p( run( 'a' ) + ruby( run( 'r' ), run( 'b' ) ) ), p( 'a' )
	],
	'a ruby with changes in its text and its reading': [
		p( ruby( del( run( 'r' ) ) + run( 's', `<w:b/>${ was( 'rPr', '' ) }` ), run( 'a' ) + ins( run( 'b' ) ) ) ), 'format insertion deletion',
		p( ruby( run( 'r' ) + run( 's' ), run( 'a' ) ) ), p( ruby( run( 's', '<w:b/>' ), run( 'a' ) + run( 'b' ) ) )
	],
	'a deletion that holds one end of a bookmark': [
		p( BOOKMARK[ 0 ] + run( 'a' ) + del( run( 'b' ) + BOOKMARK[ 1 ] ) ), 'deletion',
		p( BOOKMARK[ 0 ] + run( 'a' ) + run( 'b' ) + BOOKMARK[ 1 ] ), p( BOOKMARK[ 0 ] + run( 'a' ) + BOOKMARK[ 1 ] )
	],
	'the range of a comment, which goes with its reference': [
		p( run( 'a' ) + COMMENT[ 0 ] + del( run( 'b' ) ) + COMMENT[ 1 ] + del( COMMENT[ 2 ] ) ), 'deletion',
		p( run( 'a' ) + COMMENT[ 0 ] + run( 'b' ) + COMMENT[ 1 ] + COMMENT[ 2 ] ), p( 'a' ), [ 'content-not-shown' ]
	],
	'the conflicts of co-authoring': [
		p( conflict( 'Ins', run( 'a' ) ) + conflict( 'Del', run( 'b' ).replace( /w:t\b/g, 'w:delText' ) ) ), 'insertion deletion',
		p( declared( run( 'b' ) ) ), p( declared( run( 'a' ) ) )
	],
	'a flag in the formatting of a content control, which leaves its text': [
		p( control( run( 'a' ) ).replace( '<w:tag', `${ mark( 'ins' ) }$&` ) ), 'format', p( control( run( 'a' ) ) ), p( control( run( 'a' ) ) )
	],
	'moved text that is spelled as deleted': [
		p( moved( 'From', 1, run( 'a' ).replace( /w:t\b/g, 'w:delText' ) ) + run( 'b' ) + moved( 'To', 2, run( 'a' ) ) ), 'move',
		p( run( 'a' ) + run( 'b' ) ), p( run( 'b' ) + run( 'a' ) )
	],
	'a moved row': [
		table( [ [ 'From', 'del' ], [ 'To', 'ins' ] ].map( ( [ side, flag ], id ) => `<w:move${ side }RangeStart ${ by( 'Ana', id ) } w:name="move1"/>${
			row( cell( p( `<w:move${ side } ${ by( 'Ana' ) }>${ run( 'a' ) }</w:move${ side }>` ) ), `<w:${ flag } ${ by( 'Ana' ) }/>` )
		}<w:move${ side }RangeEnd w:id="${ id }"/>` ).join( row( cell( 'b' ) ) ) ) + p( 'c' ), 'move',
		table( row( cell( 'a' ) ) + row( cell( 'b' ) ) ) + p( 'c' ), table( row( cell( 'b' ) ) + row( cell( 'a' ) ) ) + p( 'c' )
	],
	'an address that became a link, with a copy in the instruction that is not tracked': [
		p( ins( field( 'begin' ) + code( 'HYPERLINK "' ) ) + code( 'https://a.example/' ) + ins( code( '"' ) + field( 'separate' ) ) + run( 'a' ) + ins( field( 'end' ) ) ),
		'insertion', p( 'a' ), p( field( 'begin' ) + [ 'HYPERLINK "', 'https://a.example/', '"' ].map( code ).join( '' ) + field( 'separate' ) + run( 'a' ) + field( 'end' ) )
	],
	'a field that gives a number': [
		p( `${ run( 'a' ) }<w:r><w:fldChar w:fldCharType="end"><w:numberingChange ${ by( 'Ana' ) } w:original="1"/></w:fldChar></w:r>` ), 'format',
		...Array( 2 ).fill( p( `${ run( 'a' ) }<w:r><w:fldChar w:fldCharType="end"></w:fldChar></w:r>` ) ), NOT_SHOWN
	],
	'old properties that hold a revision': [
		p( 'a', was( 'pPr', item( 0 ).replace( '</', `<w:ins ${ by( 'Ana' ) }/></` ) ) ), 'format', p( 'a', item( 0 ) ), p( 'a' )
	],
	'a deleted heading with a bookmark, before a table': [
		p( BOOKMARK[ 0 ] + del( run( 'a' ) ) + BOOKMARK[ 1 ], HEADING + mark( 'del' ) ) + TABLE, 'deletion',
		p( BOOKMARK[ 0 ] + run( 'a' ) + BOOKMARK[ 1 ], HEADING ) + TABLE, TABLE
	],
	'an inserted paragraph with an empty run, before a table': [
		p( `${ ins( run( 'a' ) ) }<w:r><w:rPr/></w:r>`, mark( 'ins' ) ) + TABLE, 'insertion', TABLE, p( `${ run( 'a' ) }<w:r><w:rPr/></w:r>` ) + TABLE
	],
	'a root that goes with its text, and one around older text': [
		p( formula( root( symbol( 'x', del ), del ) + root( symbol( 'y' ), ins ) ) ), 'insertion deletion',
		p( formula( root( symbol( 'x' ) ) + root( symbol( 'y' ), () => '' ) ) ), p( formula( root( symbol( 'y' ) ) ) ), NOT_SHOWN
	],
	'formatting of a deleted symbol': [
		p( formula( symbol( 'x' ) + symbol( 'y', del, `<w:b/>${ was( 'rPr', '<w:i/>' ) }` ) ) ), 'format deletion',
		p( formula( symbol( 'x' ) + symbol( 'y' ) ) ), p( formula( symbol( 'x' ) ) )
	]
};

export function describeDocxCases( settings = {} ) {
	describe( 'Word revisions', () => Object.entries( DOCX_CASES ).forEach( ( [ title, [ body, kinds, before, after, warnings = [] ] ] ) => it( title, () => {
		const document = checkLaws( bare( body ), { as: 'source', rejected: bare( before ), accepted: bare( after ), formats: [ 'docx' ], warnings, ...settings } );

		expect( document.changes.map( change => change.kind ).join( ' ' ) ).to.equal( kinds );
		expect( write( document ) ).to.equal( bare( body ) );
		checkPartialSaves( document );
	} ) ) );
}
