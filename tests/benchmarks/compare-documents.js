/* Seeded pairs of documents for the benchmark, and for the tests of large input. */

function createRandom( seed ) {
	return limit => Math.floor( ( seed = Math.imul( seed, 1103515245 ) + 12345 >>> 0 ) / 2 ** 32 * limit );
}

function createWriter( seed, vocabularySize = 5000 ) {
	const below = createRandom( 1 );
	const letters = () => Array.from( { length: 2 + below( 8 ) }, () => String.fromCharCode( 97 + below( 26 ) ) ).join( '' );
	const vocabulary = Array.from( { length: vocabularySize }, letters );
	const random = createRandom( seed );
	const word = () => vocabulary[ random( vocabularySize ) ];

	return {
		words: count => Array.from( { length: count }, word ),
		edit: words => words.map( old => random( 50 ) ? old : word() )
	};
}

function paragraphs( words, length ) {
	const spell = ( _, index ) => `<p>${ words.slice( index * length, ( index + 1 ) * length ).join( ' ' ) }.</p>`;

	return Array.from( { length: Math.ceil( words.length / length ) }, spell ).join( '\n' );
}

function edited( count, length, vocabularySize ) {
	const writer = createWriter( 2, vocabularySize );
	const words = writer.words( count );

	return [ paragraphs( words, length ), paragraphs( writer.edit( words ), length ) ];
}

/** Each gives an old and a new version of about `count` words. */
export const DOCUMENTS = {
	'Paragraphs of 50 words, 2% replaced': count => edited( count, 50 ),
	'The same with a vocabulary of 20 words': count => edited( count, 50, 20 ),
	'One paragraph, 2% replaced': count => edited( count, count ),
	'Unrelated documents': count => [ 3, 4 ].map( seed => paragraphs( createWriter( seed ).words( count ), 50 ) ),
	'Two unrelated paragraphs': count => [ 3, 4 ].map( seed => paragraphs( createWriter( seed ).words( count ), count ) ),

	'Identical rows of 10 words, 2% edited': count => [ () => 'paid', index => index % 50 ? 'paid' : 'due' ].map( state => {
		const row = ( _, index ) => `<tr><td>one two three four five six</td><td>seven eight nine</td><td>${ state( index ) }</td></tr>`;

		return `<table><tbody>${ Array.from( { length: count / 10 }, row ).join( '' ) }</tbody></table>`;
	} )
};
