import { tableAt } from '../core/ship/waves/response.ts';
import { serveJobs } from './threads.ts';

const jobs = { tableAt };

export type WavesJobs = typeof jobs;
serveJobs(jobs);
