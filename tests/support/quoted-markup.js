import { SAMPLES } from './format-samples.js';

const escape = markup => markup.replaceAll( '&', '&amp;' ).replaceAll( '<', '&lt;' );
const markups = Object.values( SAMPLES );

/** Pages and texts that only quote change markup, by the way that they do it. */
export const QUOTING = Object.fromEntries( Object.entries( {
	prose: markup => `<p>Write ${ escape( markup ).replaceAll( '>', '&gt;' ) } to track it.</p>`,
	'bare text': markup => `Write ${ escape( markup ) } to track it.`,
	'a code block': markup => `<pre><code>${ escape( markup ) }</code></pre>`,

	// Read as HTML, native marks are real wherever they stand.
	'a Markdown code block': markup => markup === SAMPLES.html ? '' : `Write this:\n\n\`\`\`xml\n${ markup }\n\`\`\`\n`,
	'an attribute': markup => `<p title="${ markup.replaceAll( '"', '\'' ) }">a</p>`,
	'a comment': markup => `<p>a</p><!-- ${ markup } -->`,
	'a text area': markup => `<p>a</p><textarea>${ markup }</textarea>`,
	'a script': markup => `<p>a</p><script type="text/plain">${ markup }</script>`
} ).map( ( [ way, quote ] ) => [ way, markups.map( quote ).filter( page => page ) ] ) );
