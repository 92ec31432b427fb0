/* global module */
// Node's own import(). The test runner replaces that in every file it loads, and then nothing is lent to a plug-in.
module.exports = (url) => import(url);
