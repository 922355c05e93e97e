import type { Mark } from './marks.js';

export const CHANGE_KINDS = [ 'insertion', 'deletion', 'replacement', 'format', 'move', 'conflict' ] as const;

export type ChangeKind = typeof CHANGE_KINDS[ number ];

export interface Change {
	readonly id: string;
	readonly kind: ChangeKind;
	readonly author?: string;
	readonly authorId?: string;

	/** ISO 8601, with the source's offset, or with none when the source has none. */
	readonly time?: string;

	/** What the source says about the change, as plain text. */
	readonly description?: string;

	/** Rejecting any of these changes rejects this one too. */
	readonly dependsOn?: ReadonlyArray<string>;

	/** These changes must be decided before this one, or together with it. */
	readonly waitsFor?: ReadonlyArray<string>;

	/** The source does not hold the old state, so rejecting drops the mark and warns. */
	readonly irreversible?: boolean;

	/** It was made in an editor, where every space counts. A space that deciding it leaves at an edge, or doubled, stays. */
	readonly keepsSpaces?: boolean;

	/** Where a break of this change goes, the second block gives its type and place to the result, as in Word. */
	readonly keepsSecond?: boolean;

	/** What a format needs to write the change back. Each format prefixes its keys with its name. */
	readonly data?: Readonly<Record<string, string>>;
}

/** A change as a reader declares it. Without a `kind`, it gets the one that its marks imply. */
export type ChangeInit = Omit<Change, 'kind'> & { readonly kind?: ChangeKind };

/** Selects the changes that meet every given condition. */
export type ChangeFilter =
	{ readonly ids?: ReadonlyArray<string>; readonly author?: string } |
	( ( change: Change ) => boolean );

export function kindOfMarks( types: ReadonlySet<Mark[ 'type' ]> ): ChangeKind {
	const inserts = types.has( 'insert' ) || types.has( 'split' );
	const deletes = types.has( 'delete' ) || types.has( 'join' );

	if ( inserts ) {
		return deletes ? 'replacement' : 'insertion';
	}

	return deletes ? 'deletion' : 'format';
}

/** An immutable copy with no empty fields, so that equal changes compare as equal. */
export function freezeChange( change: Change ): Change {
	const copy: Record<string, unknown> = { id: change.id };

	for ( const name in change ) {
		const value = change[ name as keyof Change ];

		if ( value !== undefined && value !== '' && value !== false && ( value as { length?: number } ).length !== 0 ) {
			copy[ name ] = typeof value === 'object' ? Object.freeze( Array.isArray( value ) ? [ ...value ] : { ...value } ) : value;
		}
	}

	return Object.freeze( copy as unknown as Change );
}

/** The change under another id, with its references to other changes renamed too. */
export function renameChange( change: Change, rename: ( id: string ) => string ): Change {
	return freezeChange( {
		...change,
		id: rename( change.id ),
		dependsOn: change.dependsOn?.map( rename ),
		waitsFor: change.waitsFor?.map( rename )
	} );
}

const TIME = /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d)([.,]\d+)?)?\s*(?:(Z|UTC|GMT)|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

/** Spells a date and time as extended ISO 8601 and keeps its offset. Gives nothing for what is not a time. */
export function toIsoTime( value: string | undefined ): string | undefined {
	const match = TIME.exec( value?.trim() ?? '' );

	if ( !match ) {
		return undefined;
	}

	const [ , year, month, day, hour, minute, second = '00', fraction = '', utc, zoneHour, zoneMinute = '00' ] = match;
	const zone = utc ? 'Z' : zoneHour ? `${ zoneHour }:${ zoneMinute }` : '';
	const clock = hour ? `T${ hour }:${ minute }:${ second }${ fraction.replace( ',', '.' ) }${ zone }` : '';
	const time = `${ year }-${ month }-${ day }${ clock }`;

	return Number.isNaN( Date.parse( time ) ) ? undefined : time;
}
