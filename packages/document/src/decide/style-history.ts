import type { Decision } from './decision.js';
import { decideHistory, type Step } from './history.js';

type Value = string | null;
type Declarations = ReadonlyMap<string, Value>;

/** Before the name of a declaration. No attribute's name has a space. */
const PREFIX = 'style ';

const DECLARATION = /([^\s:;]+)\s*:\s*((?:[^;"'(]|"[^"]*"|'[^']*'|\([^)]*\))*)/g;

/** `decideHistory()` for an HTML tag. Each declaration of its style is a property, so alignment can be rejected under a later margin. */
export function decideTagHistory(
	steps: ReadonlyArray<Step<Value>>, style: Value, decision: Decision
): ReturnType<typeof decideHistory<Value>> {
	const styled = steps.filter( step => step.before.has( 'style' ) );
	const spellings = [ ...styled.map( step => step.before.get( 'style' )! ), style ];
	const states = styled.length > 1 ? spellings.map( declarationsOf ) : [];
	const altered = new Map( states.slice( 1 ).map( ( after, index ) => [ styled[ index ], difference( states[ index ], after ) ] ) );

	if ( !altered.size || [ ...altered.values() ].some( declarations => !declarations.length ) ) {
		return decideHistory( steps, decision );
	}

	const { restored, remaining } = decideHistory( steps.map( step => (
		{ ...step, before: new Map( [ ...[ ...step.before ].filter( ( [ name ] ) => name !== 'style' ), ...altered.get( step ) ?? [] ] ) }
	) ), decision );

	let state = states.at( -1 )!;

	// It is called from the newest state to the oldest. A state that there has been keeps its spelling.
	const spell = ( properties: Declarations ): Map<string, Value> => {
		const own = [ ...properties ].filter( ( [ name ] ) => name.startsWith( PREFIX ) );

		state = new Map( [ ...new Map( [ ...state, ...own ] ) ].filter( ( [ , value ] ) => value !== null ) );

		const known = states.findIndex( other => !difference( other, state ).length );
		const spelled = [ ...state ].map( ( [ name, value ] ) => `${ name.slice( PREFIX.length ) }:${ value };` ).join( '' ) || null;
		const others = new Map( [ ...properties ].filter( ( [ name ] ) => !name.startsWith( PREFIX ) ) );

		return own.length ? others.set( 'style', known < 0 ? spelled : spellings[ known ] ) : others;
	};

	return {
		restored: spell( restored ),
		remaining: remaining.reverse().map( step => step && { ...step, before: spell( step.before ) } ).reverse()
	};
}

function declarationsOf( style: Value ): Declarations {
	return new Map( [ ...style?.matchAll( DECLARATION ) ?? [] ].map( ( [ , name, value ] ) => [ PREFIX + name, value.trim() ] ) );
}

/** The declarations that differ, with their values in `before`. */
function difference( before: Declarations, after: Declarations ): Array<[ string, Value ]> {
	return [ ...new Set( [ ...before.keys(), ...after.keys() ] ) ]
		.flatMap( ( name ): Array<[ string, Value ]> => before.get( name ) === after.get( name ) ? [] : [ [ name, before.get( name ) ?? null ] ] );
}
