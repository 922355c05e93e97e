import type { Translations } from 'ckeditor5';

/** What CKEditor's own German has, such as "Bold", is not repeated. */
const dictionary = {
	// The diff view
	'Previous difference': 'Vorheriger Unterschied',
	'Next difference': 'Nächster Unterschied',
	'No differences': 'Keine Unterschiede',
	'%0 difference': [ '%0 Unterschied', '%0 Unterschiede' ],
	Added: 'Hinzugefügt',
	Removed: 'Entfernt',
	Replaced: 'Ersetzt',
	Changed: 'Geändert',
	Moved: 'Verschoben',

	// Commands and menus
	Review: 'Überprüfen',
	'Review changes': 'Änderungen überprüfen',
	'Record changes': 'Änderungen aufzeichnen',
	'Source editing is not available while changes are recorded':
		'Der Quellcode kann nicht bearbeitet werden, während Änderungen aufgezeichnet werden',
	'Previous change': 'Vorherige Änderung',
	'Next change': 'Nächste Änderung',
	'Accept change': 'Änderung akzeptieren',
	'Reject change': 'Änderung ablehnen',
	'Accept all changes': 'Alle Änderungen akzeptieren',
	'Reject all changes': 'Alle Änderungen ablehnen',
	Reject: 'Ablehnen',
	'Show changes as': 'Änderungen anzeigen als',
	'All markup': 'Alle Änderungen',
	Final: 'Endfassung',
	'Preview with all changes accepted. Editing is off.': 'Vorschau: alle Änderungen akzeptiert. Bearbeiten ist nicht möglich.',
	'Preview with all changes rejected. Editing is off.': 'Vorschau: alle Änderungen abgelehnt. Bearbeiten ist nicht möglich.',

	// The panel
	Changes: 'Änderungen',
	'1 change': [ '1 Änderung', '%0 Änderungen' ],
	'%1 of 1 change': [ '%1 von 1 Änderung', '%1 von %0 Änderungen' ],
	'Filter by author': 'Nach Person filtern',
	'All authors': 'Alle Personen',
	'Unknown author': 'Unbekannte Person',
	'Filter by kind': 'Nach Art filtern',
	'All kinds': 'Alle Arten',
	Insertions: 'Einfügungen',
	Deletions: 'Löschungen',
	Replacements: 'Ersetzungen',
	'Format changes': 'Formatänderungen',
	Moves: 'Verschiebungen',
	Conflicts: 'Konflikte',
	'No changes match the filter.': 'Keine Änderung passt zum Filter.',
	'No changes to review.': 'Keine Änderungen zu überprüfen.',
	'Accept all': 'Alle akzeptieren',
	'Reject all': 'Alle ablehnen',
	'Accept filtered': 'Gefilterte akzeptieren',
	'Reject filtered': 'Gefilterte ablehnen',
	'1 warning': [ '1 Warnung', '%0 Warnungen' ],
	'line %0': 'Zeile %0',

	// Descriptions
	'Insert “%0”': '„%0“ einfügen',
	'Delete “%0”': '„%0“ löschen',
	'Replace “%0” with “%1”': '„%0“ durch „%1“ ersetzen',
	'Move “%0”': '„%0“ verschieben',
	Move: 'Verschieben',
	Conflict: 'Konflikt',
	'Change formatting': 'Formatierung ändern',
	'Delete table': 'Tabelle löschen',
	'Insert table row': [ 'Tabellenzeile einfügen', '%0 Tabellenzeilen einfügen' ],
	'Delete table row': [ 'Tabellenzeile löschen', '%0 Tabellenzeilen löschen' ],
	'Insert table column': 'Tabellenspalte einfügen',
	'Delete table column': 'Tabellenspalte löschen',
	'Insert table cell': 'Tabellenzelle einfügen',
	'Delete table cell': 'Tabellenzelle löschen',
	'Merge table cells': 'Tabellenzellen verbinden',
	'Split table cell': 'Tabellenzelle teilen',
	'Delete image': 'Bild löschen',
	'Insert: %0': 'Einfügen: %0',
	'Delete: %0': 'Löschen: %0',
	'Insert line break': 'Zeilenumbruch einfügen',
	'Delete line break': 'Zeilenumbruch löschen',
	'Split paragraph': 'Absatz teilen',
	'Join paragraphs': 'Absätze verbinden',
	'Insert space': 'Leerzeichen einfügen',
	'Delete space': 'Leerzeichen löschen',
	'Insert empty paragraph': 'Leeren Absatz einfügen',
	'Delete empty paragraph': 'Leeren Absatz löschen',
	'%0 → %1': '%0 → %1',
	'%0: %1 → %2': '%0: %1 → %2',
	'Add link: %0': 'Link hinzufügen: %0',
	'Remove link: %0': 'Link entfernen: %0',
	'Format: %0': 'Formatieren: %0',
	'Remove format: %0': 'Formatierung entfernen: %0',
	'level %0': 'Ebene %0',
	'Table row': 'Tabellenzeile',
	'Table cell': 'Tabellenzelle',
	Caption: 'Beschriftung',
	'Heading %0': 'Überschrift %0',
	'Link address': 'Linkadresse',
	Indentation: 'Einzug',
	'Image address': 'Bildadresse',
	'Image style': 'Bildstil',
	'Columns spanned': 'Verbundene Spalten',
	'Rows spanned': 'Verbundene Zeilen',
	'CSS class': 'CSS-Klasse',
	left: 'linksbündig',
	right: 'rechtsbündig',
	centered: 'zentriert',
	justified: 'Blocksatz',
	none: 'ohne',

	// Keystrokes
	'Keystrokes for reviewing changes': 'Tastenkürzel zum Überprüfen von Änderungen',
	'Accept the change and go to the next': 'Änderung akzeptieren und zur nächsten gehen',
	'Reject the change and go to the next': 'Änderung ablehnen und zur nächsten gehen',
	'Move focus to the change’s card': 'Fokus auf die Karte der Änderung setzen',
	'Move between cards': 'Zwischen Karten wechseln',
	'Move focus from a card to the text': 'Fokus von einer Karte in den Text setzen',

	// Announcements and notices
	'Change %0 of %1': 'Änderung %0 von %1',
	'Change accepted.': [ 'Änderung akzeptiert.', '%0 Änderungen akzeptiert.' ],
	'Change rejected.': [ 'Änderung abgelehnt.', '%0 Änderungen abgelehnt.' ],
	'No changes are left.': 'Es sind keine Änderungen mehr offen.',
	'1 other change depended on it and went with it.': [
		'1 weitere Änderung hing davon ab und ist damit erledigt.',
		'%0 weitere Änderungen hingen davon ab und sind damit erledigt.'
	],
	'1 conflict is left, to be decided by itself.': [
		'1 Konflikt bleibt offen und muss einzeln entschieden werden.',
		'%0 Konflikte bleiben offen und müssen einzeln entschieden werden.'
	],
	'1 change is left that you are not permitted to decide.': [
		'1 Änderung bleibt offen, über die Sie nicht entscheiden dürfen.',
		'%0 Änderungen bleiben offen, über die Sie nicht entscheiden dürfen.'
	],
	'The document does not hold the old state, so only the mark was removed.':
		'Das Dokument enthält den alten Zustand nicht. Nur die Markierung wurde entfernt.',
	'You are not permitted to accept this change.': 'Sie dürfen diese Änderung nicht akzeptieren.',
	'You are not permitted to reject this change.': 'Sie dürfen diese Änderung nicht ablehnen.',
	'You are not permitted to decide this change.': 'Sie dürfen über diese Änderung nicht entscheiden.',
	'You are not permitted to make this decision.': 'Sie dürfen diese Entscheidung nicht treffen.',
	'That would also affect a change that you are not permitted to decide.':
		'Das beträfe auch eine Änderung, über die Sie nicht entscheiden dürfen.',
	'A later change is stacked on this one and must be decided first.':
		'Eine spätere Änderung baut auf dieser auf und muss zuerst entschieden werden.'
};

const translations: Translations = { de: { dictionary, getPluralForm: count => count === 1 ? 0 : 1 } };

export default translations;
