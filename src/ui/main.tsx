import { render } from 'preact';
import { connect } from './connection.ts';
import { Dashboard } from './dashboard.tsx';

connect();
render(<Dashboard />, document.getElementById('app') ?? document.body);
