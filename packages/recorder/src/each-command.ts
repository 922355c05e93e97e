import type { Command, Editor } from 'ckeditor5';

/** Calls `visit` once for each command of an editor, also for those that are added later. A command can have several names. */
export function forEachCommand( { commands }: Editor, visit: ( command: Command, name: string ) => void ): void {
	const seen = new WeakSet<Command>();
	const add = commands.add.bind( commands );

	const meet = ( name: string, command: Command ): void => {
		if ( !seen.has( command ) ) {
			seen.add( command );
			visit( command, name );
		}
	};

	[ ...commands ].forEach( ( [ name, command ] ) => meet( name, command ) );

	commands.add = ( name, command ) => {
		add( name, command );
		meet( name, command );
	};
}
