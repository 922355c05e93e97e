/** A `copy`, `cut` or `paste` event with this data. Firefox ignores the constructor's `clipboardData`. */
export function clipboardEvent( type, dataTransfer ) {
	return Object.defineProperty( new ClipboardEvent( type, { bubbles: true } ), 'clipboardData', { value: dataTransfer } );
}
