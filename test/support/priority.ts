import { constants, getPriority, setPriority } from 'node:os';

// The service's query threads run below normal priority. The tests do too, or busy ones would starve those threads.
setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
