// Only reports: a finding with no fix is advice, and makes `check` exit 1.

/** @type {import('rubymend').Transform} */
export default {
  name: 'no-sleep',
  description: "Reports calls of Ruby's own `sleep`",
  concerns: (text) => text.includes('sleep'),

  *inFile(file, { model }) {
    for (const { name } of file.query('((identifier) @name (#eq? @name "sleep"))')) {
      const method = model.method(name);
      if (method.kind === 'found' && method.isCore) {
        yield { ...file.place(name), message: '`sleep` blocks the whole thread; wait for the event instead' };
      }
    }
  },
};
