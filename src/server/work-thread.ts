import type { Entered } from '../core/monitor/inputs.ts';
import { planPassage } from '../core/plan/plan.ts';
import { planningFor } from '../core/plan/planning.ts';
import type { Plan, PlanRequest } from '../core/plan/request.ts';
import type { Setup } from '../core/setup/setup.ts';
import type { Observation } from '../core/tide/observed.ts';
import { serveJobs } from './threads.ts';

/** Everything slow that a page can ask for, kept away from the alarms and from the recording. */
const jobs = {
  plan: (setup: Setup, entered: Entered, observation: Observation | null, request: PlanRequest): Plan =>
    planPassage(planningFor(setup, entered, observation), request),
};

export type WorkJobs = typeof jobs;
serveJobs(jobs);
