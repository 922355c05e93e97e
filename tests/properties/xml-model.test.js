import { expect } from 'chai';
import fc from 'fast-check';
import { serialize, textOf } from '@ckeditor5-redline/document';
import { forAll } from '../support/property.js';
import { build, history } from './xml-history.js';

const spell = document => serialize( document.content, 'xml' );

describe( 'random stacked changes in random XML trees', () => {
	it( 'roll back through every version', () => {
		forAll( history, 500, recipe => {
			const { document, versions } = build( recipe );

			versions.forEach( ( version, index ) => expect( spell( document.rollBack( versions.length - 1 - index ).accept() ) ).to.equal( version ) );
		} );
	} );

	it( 'give the old and the new version in any order', () => {
		forAll( fc.tuple( history, fc.array( fc.nat(), { minLength: 8, maxLength: 8 } ) ), 500, ( [ recipe, picks ] ) => {
			const { document, versions } = build( recipe );

			for ( const [ verdict, expected ] of [ [ 'accept', versions.at( -1 ) ], [ 'reject', versions[ 0 ] ] ] ) {
				const decided = picks.reduce(
					( step, pick ) => step.changes.length ? step[ verdict ]( { ids: [ step.changes[ pick % step.changes.length ].id ] } ) : step,
					document
				);

				expect( spell( decided ) ).to.equal( expected );
			}
		} );
	} );

	it( 'keep exactly the right letters under any mix of decisions', () => {
		forAll( fc.tuple( history, fc.array( fc.tuple( fc.nat(), fc.boolean() ), { minLength: 8, maxLength: 8 } ) ), 500, ( [ recipe, picks ] ) => {
			const { document } = build( recipe );
			const accepted = new Map();
			let step = document;

			for ( const [ pick, isAccepted ] of picks ) {
				const change = step.changes[ pick % step.changes.length ];

				accepted.set( change?.id, isAccepted );
				step = change ? step[ isAccepted ? 'accept' : 'reject' ]( { ids: [ change.id ] } ) : step;
			}

			const isGone = mark => accepted.get( mark.change ) === { insert: false, delete: true }[ mark.type ] && accepted.has( mark.change );
			const letters = node => node.marks.some( isGone ) ? '' : node.value ?? node.children.map( letters ).join( '' );

			expect( step.changes ).to.deep.equal( [] );
			expect( textOf( step.content ) ).to.equal( letters( document.content[ 0 ] ) );
		} );
	} );
} );
