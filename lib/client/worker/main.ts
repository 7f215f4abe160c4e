import { expose } from 'comlink';
import { Planner } from './planner';
import { rehearseReading } from './rehearse';

expose(new Planner());

// The worker starts while the user looks for the file. One that is there already goes first.
const rehearsal = setTimeout(rehearseReading, 20);
addEventListener('message', () => clearTimeout(rehearsal), { once: true });
