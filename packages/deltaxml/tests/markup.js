export const NAMESPACES = [ [ 'delta', 'delta' ], [ 'ac', 'attribute-change' ], [ 'split', 'split' ] ]
	.map( ( [ prefix, name ] ) => ` xmlns:${ prefix }="http://www.deltaxml.com/ns/track-changes/${ name }-namespace"` ).join( '' );

let count = 0;

const made = ( type, id ) => `delta:insertion-type="${ type }" delta:insertion-change-idref="${ id }"`;

export const inserted = id => made( 'insert-with-content', id );
export const wrapped = id => made( 'insert-around-content', id );
export const splitOff = ( id, split ) => `${ made( 'split', id ) } delta:split-id="${ split }"`;
export const del = ( id, content, more = '' ) =>
	`<delta:removed-content delta:removal-change-idref="${ id }"${ more }>${ content }</delta:removed-content>`;

export const ins = ( id, content, more = '' ) =>
	`<delta:inserted-text-start delta:inserted-text-id="t${ ++count }" delta:insertion-change-idref="${ id }"${ more }/>` +
	`${ content }<delta:inserted-text-end delta:inserted-text-idref="t${ count }"/>`;

export const oldTag = ( id, end, copy ) =>
	`<delta:remove-leaving-content-start delta:removal-change-idref="${ id }" delta:end-element-idref="${ end }">` +
	`${ copy }</delta:remove-leaving-content-start>`;

export const oldEnd = end => `<delta:remove-leaving-content-end delta:end-element-id="${ end }"/>`;

export const merge = ( id, leading, between, trailing ) => `<delta:merge delta:removal-change-idref="${ id }">` +
	`<delta:leading-partial-content>${ leading }</delta:leading-partial-content>` +
	`<delta:intermediate-content>${ between }</delta:intermediate-content>` +
	`<delta:trailing-partial-content>${ trailing }</delta:trailing-partial-content></delta:merge>`;

export const transaction = ( id, more = '' ) => `<delta:change-transaction delta:change-id="${ id }"${ more }><delta:change-info>` +
	'<dc:creator>Ana</dc:creator><dc:date>2026-05-11T10:05:00+02:00</dc:date></delta:change-info></delta:change-transaction>';

export const group = ( type, id, members, more = '' ) =>
	`<delta:change-transaction-${ type } delta:change-group-id="${ id }">${ more }<delta:change-references>` +
	members.map( member => `<delta:change-ref delta:change-idref="${ member }"/>` ).join( '' ) +
	`</delta:change-references></delta:change-transaction-${ type }>`;

export const list = entries => `<delta:tracked-changes xmlns:dc="http://purl.org/dc/elements/1.1/">${ entries }</delta:tracked-changes>`;

/** An XHTML page. With entries for the list of transactions, it is a tracked one. */
export const page = ( body, entries ) => `<html xmlns="http://www.w3.org/1999/xhtml"${ entries ? NAMESPACES : '' }><body>` +
	`${ entries ? list( entries ) : '' }${ body }</body></html>`;

/** A tracked page with the transactions `c1`, `c2` and so on that its body refers to. */
export const tracked = body => page( body, [ ...new Set( body.match( /\bc\d\b/g ) ) ].sort().map( id => transaction( id ) ).join( '' ) );
