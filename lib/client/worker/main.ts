import { expose } from 'comlink';
import { openFile } from '../../core/interpret/open-file';
import { NO_STORE } from '../../core/store-hints';
import { ask } from '../requests';
import { Planner } from './planner';

expose(new Planner());

// The worker starts while the user looks for the file. A question and a line of our own wake both ends meanwhile.
ask('readingBasics', {}).catch(() => {});
openFile(new Blob(['id,name,category,cost\na,A,b,1.5\n'])).read({ settings: {}, hints: NO_STORE });
