function icon( ...paths: Array<string> ): string {
	return `<svg viewBox="0 0 20 20" xmlns="http://www.w3.org/2000/svg">${ paths.map( path => `<path d="${ path }"/>` ).join( '' ) }</svg>`;
}

const LINES = 'M2 3h12v1.5H2zM2 7h8v1.5H2zM2 11h4v1.5H2z';

export const ICONS = {
	acceptChange: icon( 'm3 10.7 1.2-1.2 3.6 3.6 8-8.6 1.2 1.2-9.2 9.8z' ),
	rejectChange: icon( 'M5.2 4 10 8.8 14.8 4 16 5.2 11.2 10l4.8 4.8-1.2 1.2-4.8-4.8L5.2 16 4 14.8 8.8 10 4 5.2z' ),
	acceptAllChanges: icon( LINES, 'm8 14.2 1.2-1.2 2.4 2.4 6-6.4 1.2 1.2-7.2 7.6z' ),
	rejectAllChanges: icon( LINES, 'm11.2 10 2.8 2.8 2.8-2.8 1.2 1.2-2.8 2.8 2.8 2.8-1.2 1.2-2.8-2.8-2.8 2.8-1.2-1.2 2.8-2.8-2.8-2.8z' )
} as const;
