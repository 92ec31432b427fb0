#!/usr/bin/env node
import { loadBundle } from './code-cache.ts';

// Code that runs from V8's cache cannot call import() itself, so it borrows this file's.
loadBundle(__dirname).exports.start({ workerEntry: __filename, importModule: (url) => import(url) });
