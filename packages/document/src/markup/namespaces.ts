import type { Tag } from '../nodes.js';

export interface ExpandedName {

	/** Empty for no namespace, and for a prefix that is not known. */
	readonly uri: string;
	readonly local: string;
}

/** A name without its prefix. */
export function localOf( name: string ): string {
	return name.slice( name.indexOf( ':' ) + 1 );
}

/** The prefixes in force at one place in a tree. */
export class Namespaces {
	/** @param uris Prefixes to assume where the document does not declare them. The default namespace is `''`. */
	constructor( private readonly uris: Readonly<Record<string, string>> = {} ) {}

	/** The prefixes in force on and inside `tag`. */
	public enter( tag: Tag ): Namespaces {
		let declared: Record<string, string> | undefined;

		for ( const name in tag.attributes ) {
			if ( name === 'xmlns' || name.startsWith( 'xmlns:' ) ) {
				( declared ??= { ...this.uris } )[ name.slice( 'xmlns:'.length ) ] = tag.attributes[ name ];
			}
		}

		return declared ? new Namespaces( declared ) : this;
	}

	public ofElement( name: string ): ExpandedName {
		const colon = name.indexOf( ':' );
		const prefix = name.slice( 0, Math.max( colon, 0 ) );

		return { uri: Object.hasOwn( this.uris, prefix ) ? this.uris[ prefix ] : '', local: name.slice( colon + 1 ) };
	}

	public ofAttribute( name: string ): ExpandedName {
		return name.includes( ':' ) ? this.ofElement( name ) : { uri: '', local: name };
	}

	/** A prefix that stands for the namespace here. */
	public prefixOf( uri: string ): string | undefined {
		return Object.keys( this.uris ).findLast( prefix => prefix && this.uris[ prefix ] === uri );
	}

	/** The value of an attribute, whatever its prefix. */
	public attribute( tag: Tag, uri: string, local: string ): string | undefined {
		for ( const name in tag.attributes ) {
			if ( name.endsWith( local ) ) {
				const expanded = this.ofAttribute( name );

				if ( expanded.uri === uri && expanded.local === local ) {
					return tag.attributes[ name ];
				}
			}
		}
	}
}
