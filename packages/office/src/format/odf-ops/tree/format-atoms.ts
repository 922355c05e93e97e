import { element, type ElementNode, type Mark, type Tag } from '@ckeditor5-redline/document';
import { changedProperties, hasAny, setProperties, type Properties } from '../operation.js';
import type { Atom } from './atoms.js';
import type { BlockTree } from './blocks.js';

/** The formatting that the tags give, innermost last. */
export function propertiesOfTags( { dialect }: BlockTree, tags: ReadonlyArray<Tag> ): Properties {
	return Object.assign( {}, ...tags.map( tag => dialect.textProperties( tag ) ) );
}

/** Sets character formatting as one change. Each change has tags of its own, so it can be decided apart from the others. */
export class AtomFormatter {
	private readonly paths = new Map<Atom[ 'path' ], Atom[ 'path' ]>();
	private readonly replacements = new Map<ElementNode, Array<ElementNode>>();
	private readonly additions = new Map<string, Array<ElementNode>>();

	/** @param change Missing for new text, which has no old formatting to go back to. */
	constructor( private readonly tree: BlockTree, private readonly properties: Properties, private readonly change?: string ) {}

	public format( path: Atom[ 'path' ] ): Atom[ 'path' ] {
		this.paths.set( path, this.paths.get( path ) ?? this.derive( path ) );

		return this.paths.get( path )!;
	}

	private derive( path: Atom[ 'path' ] ): Atom[ 'path' ] {
		const isCurrent = ( tag: ElementNode ): boolean => !tag.marks.some( mark => mark.type === 'unwrap' );
		const current = propertiesOfTags( this.tree, path.filter( isCurrent ) );
		const wanted = setProperties( { ...current, ...this.properties } );

		// Only saying "off" overrides what a named style gives.
		const off = Object.entries( this.properties ).filter( ( [ , value ] ) => value === false && wanted.style );
		const changed = { ...changedProperties( current, wanted ), ...Object.fromEntries( off ) };

		if ( !hasAny( changed ) ) {
			return path;
		}

		const added = { ...setProperties( changed ), ...Object.fromEntries( off ) };
		const spelling = JSON.stringify( added );

		this.additions.set( spelling, this.additions.get( spelling ) ?? this.tree.dialect.textTags( added ).map( tag => this.wrapper( tag ) ) );

		const kept = path.flatMap( tag => isCurrent( tag ) ? this.without( tag, Object.keys( changed ) ) : tag );
		const tags = this.additions.get( spelling )!;

		// Outside, the new tags stay in one piece. Inside, they override a named style.
		return current.style ? [ ...kept, ...tags ] : [ ...tags, ...kept ];
	}

	private without( tag: ElementNode, names: ReadonlyArray<string> ): Array<ElementNode> {
		const { dialect } = this.tree;
		const own = dialect.textProperties( tag );

		if ( !names.some( name => name in own ) ) {
			return [ tag ];
		}

		if ( !this.replacements.has( tag ) ) {
			const lost = Object.keys( this.properties ).filter( name => name in own && own[ name ] !== this.properties[ name ] );
			const rest = dialect.textTagWithout( tag, lost );
			const old = this.change === undefined ? [] : [ { ...tag, marks: [ ...tag.marks, ...this.marks( 'unwrap' ) ] } ];

			this.replacements.set( tag, rest ? [ ...old, this.wrapper( rest ) ] : old );
		}

		return this.replacements.get( tag )!;
	}

	private wrapper( { name, attributes }: Tag ): ElementNode {
		return { ...element( name, attributes, [], this.marks( 'wrap' ) ), key: this.tree.newKey() };
	}

	private marks( type: 'wrap' | 'unwrap' ): Array<Mark> {
		return this.change === undefined ? [] : [ { type, change: this.change } ];
	}
}
