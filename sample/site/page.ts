export function byId<Type extends HTMLElement = HTMLElement>( id: string ): Type {
	return document.getElementById( id ) as Type;
}

export function listItem( text: string ): HTMLLIElement {
	return Object.assign( document.createElement( 'li' ), { textContent: text } );
}

export function count( number: number, noun: string ): string {
	return `${ number } ${ noun }${ number === 1 ? '' : 's' }`;
}

export async function fetchExample( name: string ): Promise<Response> {
	const response = await fetch( `examples/${ name }` );

	if ( !response.ok ) {
		throw new Error( `The server answered ${ response.status }.` );
	}

	return response;
}
