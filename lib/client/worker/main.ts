import { expose } from 'comlink';
import { openFile } from '../../core/interpret/open-file';
import { NO_STORE } from '../../core/store-hints';
import { Planner } from './planner';

expose(new Planner());

// The worker starts while the user looks for the file. Reading a line of our own compiles the reader meanwhile.
openFile(new Blob(['id,name,category,cost\na,A,b,1.5\n'])).read({ settings: {}, hints: NO_STORE });
