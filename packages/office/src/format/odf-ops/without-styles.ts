import type { Problem } from '@ckeditor5-redline/document';
import type { Formatting, Operation, OperationList, Properties, Style } from './operation.js';

/** For documents that have no named styles: the operations with each style replaced by what it stands for. */
export function withoutStyles( { operations, styles }: OperationList, warn: ( warning: Problem ) => void ): Array<Operation> {
	const byName = new Map( styles.map( style => [ style.name, style ] ) );
	const missing = new Set<unknown>();

	const resolve = ( name: unknown, group: keyof Formatting ): Properties => {
		const chain = new Set<Style>();

		for ( let style = byName.get( name as string ); style && !chain.has( style ); style = byName.get( style.parent! ) ) {
			chain.add( style );
		}

		if ( name && !chain.size && !missing.has( name ) && !`${ name }`.startsWith( 'default_' ) ) {
			missing.add( name );
			warn( { code: 'format-not-shown', message: `No operation defines the style "${ name }", so it alters nothing here.` } );
		}

		// As in ODF, a style does not make its paragraph a heading.
		const { outlineLevel: _level, ...properties } = Object.assign( {}, ...[ ...chain ].reverse().map( style => style[ group ] ) );

		return properties;
	};

	return operations.map( operation => {
		if ( operation.type !== 'paragraph' && operation.type !== 'text' && operation.type !== 'format' ) {
			return operation;
		}

		const { style: ofText, ...character } = operation.character ?? {};
		const { style: ofBlock, ...paragraph } = operation.paragraph ?? {};

		return {
			...operation,
			character: { ...resolve( ofBlock, 'character' ), ...resolve( ofText, 'character' ), ...character },
			paragraph: { ...resolve( ofBlock, 'paragraph' ), ...paragraph }
		};
	} );
}
