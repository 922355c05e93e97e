import type { Editor, RestrictedEditingModeEditing } from 'ckeditor5';

/** Restricted editing turns every command off that it was not told of. Call this in `afterInit()` for those that are no edits. */
export function allowInRestrictedMode( { plugins }: Editor, commandNames: ReadonlyArray<string> ): void {
	if ( plugins.has( 'RestrictedEditingModeEditing' ) ) {
		commandNames.forEach( name => ( plugins.get( 'RestrictedEditingModeEditing' ) as RestrictedEditingModeEditing ).enableCommand( name ) );
	}
}
