import { RULES } from '@bblint/linter';
import type { AddCommand } from '../program';

export const addSchema: AddCommand = (program, terminal) => {
  program
    .command('schema')
    .description('print the JSON Schema of .bblint.toml, for editors')
    .action(async () => {
      const { configSchema } = await import('../config/schema');
      terminal.out(`${JSON.stringify(configSchema(RULES), undefined, 2)}\n`);
    });
};
