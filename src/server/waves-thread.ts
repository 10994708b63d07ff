import { tableAt } from '../core/ship/waves/response.ts';
import { serveJobs, yieldToMainThread } from './threads.ts';

yieldToMainThread();

const jobs = { tableAt };

export type WavesJobs = typeof jobs;
serveJobs(jobs);
