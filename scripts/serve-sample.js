import { serveSample } from './sample-server.js';

const port = Number( process.env.PORT ?? 8080 );

try {
	console.log( `The sample is at ${ ( await serveSample( port ) ).url }` );
} catch ( error ) {
	console.error( error.code === 'EADDRINUSE' ? `Port ${ port } is in use. Set PORT to another.` : error.message );
	process.exit( 1 );
}
