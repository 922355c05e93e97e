import fc from 'fast-check';
import { TrackedDocument, element, text } from '@ckeditor5-redline/document';

/*
 * The oracle is a flat stream of start tags, end tags and letters, each born and removed by some change.
 * A version is a filter on it.
 */

const NAMES = [ 'x', 'y', 'z' ];
const tree = fc.letrec( tie => ( {
	node: fc.oneof( { maxDepth: 3 }, fc.constant( 'text' ), fc.array( tie( 'node' ), { maxLength: 3 } ) )
} ) ).node;

export const history = fc.record( {
	start: fc.array( tree, { minLength: 1, maxLength: 3 } ),
	edits: fc.array( fc.record( {
		action: fc.constantFrom( 'insert', 'delete', 'wrap', 'unwrap', 'split', 'join', 'rename', 'attribute' ),
		pick: fc.nat( 999 ),
		at: fc.nat( 9 ),
		length: fc.nat( 3 ),
		name: fc.constantFrom( ...NAMES ),
		content: tree
	} ), { minLength: 1, maxLength: 8 } )
} );

const has = ( node, ...types ) => node.marks.some( mark => types.includes( mark.type ) );
const isBroken = node => !!node && has( node, 'split', 'join' );

export function build( { start, edits } ) {
	let count = 0;

	const create = shape => shape === 'text' ? text( String.fromCodePoint( 0x4E00 + count++ ), [] ) : element( NAMES[ count % 3 ], {}, shape.map( create ), [] );
	const root = element( 'root', {}, start.map( create ), [] );
	const versions = [ newest( root ) ];

	const live = node => node.type !== 'element' || has( node, 'delete' ) ? [] : [ node, ...node.children.flatMap( live ) ];

	for ( const { action, pick, at, length, name, content } of edits ) {
		const change = `${ versions.length }`;
		const parents = live( root );
		const { children } = parents[ pick % parents.length ];
		const index = at % ( children.length + 1 );
		const [ before, node, after ] = [ children[ index - 1 ], children[ index ], children[ index + 1 ] ];
		const isPlain = candidate => candidate?.type === 'element' && !has( candidate, 'delete', 'unwrap', 'wrap' );
		const mark = ( target, type, more ) => target.marks.push( { type, change, ...more } );

		// A marked break ties two neighbours together, and the formats keep tags and nodes from coming between them.
		const isFree = !isBroken( before ) && !isBroken( node );

		if ( action === 'insert' && !isBroken( before ) ) {
			children.splice( index, 0, create( content ) );
			mark( children[ index ], 'insert' );
		} else if ( action === 'delete' && node && isFree && !has( node, 'delete' ) ) {
			mark( node, 'delete' );
		} else if ( action === 'wrap' && !isBroken( before ) && !isBroken( children.slice( index, index + length ).at( -1 ) ) ) {
			children.splice( index, 0, element( name, {}, children.splice( index, length ), [ { type: 'wrap', change } ] ) );
		} else if ( action === 'unwrap' && node?.type === 'element' && isFree && !has( node, 'delete', 'unwrap' ) ) {
			mark( node, 'unwrap' );
		} else if ( action === 'split' && isPlain( node ) && !isBroken( node.children[ length - 1 ] ) ) {
			const inherited = node.marks.filter( other => other.type !== 'format' );

			children.splice( index + 1, 0, element( node.name, { ...node.attributes }, node.children.splice( length ), inherited ) );
			node.marks = [ ...node.marks.filter( other => other.type !== 'split' && other.type !== 'join' ), { type: 'split', change } ];
		} else if ( action === 'join' && isPlain( node ) && isPlain( after ) && !has( node, 'join' ) ) {
			mark( node, 'join' );
		} else if ( action === 'rename' && node?.type === 'element' && !has( node, 'delete', 'unwrap' ) && !( before && has( before, 'join' ) ) ) {
			mark( node, 'format', { name: node.name } );
			node.name = name;
		} else if ( action === 'attribute' && node?.type === 'element' && !has( node, 'delete', 'unwrap' ) && !( before && has( before, 'join' ) ) ) {
			mark( node, 'format', { attributes: { k: node.attributes.k ?? null } } );
			node.attributes = length ? { k: change } : {};
		} else {
			continue;
		}

		versions.push( newest( root ) );
	}

	const changes = versions.slice( 1 ).map( ( _, index ) => ( { id: `${ index + 1 }` } ) );

	return { versions, document: new TrackedDocument( { format: 'html', syntax: 'xml', content: [ root ], changes } ) };
}

function newest( root ) {
	const stream = [];

	const emit = ( node, index, siblings ) => {
		if ( has( node, 'delete' ) ) {
			return;
		}

		if ( node.type === 'text' ) {
			return stream.push( { letter: node.value } );
		}

		if ( !has( node, 'unwrap' ) && !( index && has( siblings[ index - 1 ], 'join' ) ) ) {
			stream.push( { name: node.name, k: node.attributes.k } );
		}

		node.children.forEach( emit );
		stream.push( ...has( node, 'unwrap', 'join' ) ? [] : [ {} ] );
	};

	const open = [];

	emit( root, 0, [] );

	return stream.map( ( { letter, name, k } ) => letter ?? ( name && open.push( name ) ? `<${ name }${ k ? ` k="${ k }"` : '' }>` : `</${ open.pop() }>` ) )
		.join( '' ).replace( /<(\w+)([^<>]*)><\/\1>/g, '<$1$2/>' );
}
