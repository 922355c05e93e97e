import { LINE, element, isContentMark, isElement, withMarks, type ElementNode } from '@ckeditor5-redline/document';

/** With a mark, the text of a to-do item is saved beside its label. This puts it back inside, and its marks on the item. */
export function withTextInLabel( item: ElementNode ): ElementNode {
	const [ label, line, ...rest ] = item.children;

	if ( !isElement( label ) || !label.attributes.class?.includes( 'todo-list__label_without-description' ) || !isElement( line ) ||
		line.name !== LINE || !line.marks.every( isContentMark ) ) {
		return item;
	}

	const description = element( 'span', { class: 'todo-list__label__description' }, line.children );
	const whole = element( 'label', { class: 'todo-list__label' }, [ ...label.children, description ] );

	// A sublist stays when its item goes.
	return rest.length ?
			{ ...item, children: [ element( LINE, {}, [ whole ], line.marks ), ...rest ] } :
			withMarks( { ...item, children: [ whole ] }, line.marks );
}
