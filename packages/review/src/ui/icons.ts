function icon( ...paths: Array<string> ): string {
	return `<svg viewBox="0 0 20 20" xmlns="http://www.w3.org/2000/svg">${ paths.map( path => `<path d="${ path }"/>` ).join( '' ) }</svg>`;
}

const LINES = 'M2 3h12v1.5H2zM2 7h8v1.5H2zM2 11h4v1.5H2z';

export const ICONS = {
	acceptChange: icon( 'm3 10.7 1.2-1.2 3.6 3.6 8-8.6 1.2 1.2-9.2 9.8z' ),
	rejectChange: icon( 'M5.2 4 10 8.8 14.8 4 16 5.2 11.2 10l4.8 4.8-1.2 1.2-4.8-4.8L5.2 16 4 14.8 8.8 10 4 5.2z' ),
	acceptAllChanges: icon( LINES, 'm8 14.2 1.2-1.2 2.4 2.4 6-6.4 1.2 1.2-7.2 7.6z' ),
	rejectAllChanges: icon( LINES, 'm11.2 10 2.8 2.8 2.8-2.8 1.2 1.2-2.8 2.8 2.8 2.8-1.2 1.2-2.8-2.8-2.8 2.8-1.2-1.2 2.8-2.8-2.8-2.8z' ),
	goToNextChange: icon( LINES, 'M13.2 8h1.6v7l2.4-2.4 1.1 1.1L14 18l-4.3-4.3 1.1-1.1 2.4 2.4z' ),
	goToPreviousChange: icon( LINES, 'M13.2 18h1.6v-7l2.4 2.4 1.1-1.1L14 8l-4.3 4.3 1.1 1.1 2.4-2.4z' ),
	reviewChanges: icon(
		'M3 2h14a1 1 0 0 1 1 1v11a1 1 0 0 1-1 1H9l-4 3.5V15H3a1 1 0 0 1-1-1V3a1 1 0 0 1 1-1m.5 1.5v10h3v1.7l1.9-1.7h8.1v-10z',
		'm6 8.8 1.1-1.1L9 9.6l3.9-4.1L14 6.6l-5 5.2z'
	)
} as const;
