import { makeDict } from '../runtime/collections';
import { expectString } from '../runtime/exceptions';
import { lazyTable, native } from '../runtime/native';
import { spendOnItems, unknown, unsupported } from '../runtime/run';
import { PyTuple, type Value } from '../runtime/values';
import { storeOf } from './datastore';
import { wordsOf } from './string-methods';

interface Url {
  readonly scheme: string;
  readonly host: string;
  readonly path: string;
  readonly parameters: ReadonlyMap<string, string>;
}

/** Only URLs that every release reads alike: no user, no escapes, and one `=` in each parameter. */
function readUrl(text: string): Url {
  spendOnItems(text.length);
  const [location = '', ...settings] = text.split(';');
  const [, scheme, rest = ''] = /^([a-z\d]+):\/\/([^@%]+)$/.exec(location) ?? [];
  const pairs = settings.filter((setting) => setting !== '').map((setting) => setting.split('='));
  const cut = scheme === 'file' ? 0 : rest.indexOf('/');
  if (scheme === undefined || cut < 0 || pairs.some(({ length }) => length !== 2))
    unsupported(`the URL ${text.slice(0, 40)}`);
  const parameters = new Map(pairs.map(([key = '', value = '']) => [key, value]));
  return { scheme, host: rest.slice(0, cut), path: rest.slice(cut), parameters };
}

function decodeUrl(url: Value): Value {
  const { scheme, host, path, parameters } = readUrl(expectString(url));
  const settings = makeDict(parameters);
  settings.subclass = 'OrderedDict';
  return new PyTuple([scheme, host, path, '', '', settings]);
}

/** The text for a version of a recipe with one git repository at a pinned commit, which needs no network. */
function sourceRevision(d: Value): string {
  const store = storeOf(d);
  const repositories = wordsOf(store.getVar('SRC_URI', true) ?? '').filter((url) => !/^(?:file|https?|ftp):/.test(url));
  const url = repositories.length === 1 ? readUrl(repositories[0] ?? '') : undefined;
  const name = url?.parameters.get('name') ?? 'default';
  const isPlain =
    url &&
    /^git(?:sm)?$/.test(url.scheme) &&
    !name.includes(',') &&
    !['rev', 'tag'].some((key) => url.parameters.has(key));
  const revision = isPlain ? (store.getVar(`SRCREV_${name}`, true) ?? store.getVar('SRCREV', true)) : undefined;
  if (!revision || !/^[\da-f]{40}$/.test(revision)) unknown('asks the fetcher for a revision');
  return `AUTOINC+${revision.slice(0, 10)}`;
}

export const bbFetchMembers = lazyTable(() => ({
  decodeurl: native('url', decodeUrl),
  get_autorev: native('d', () => 'AUTOINC'),
  get_srcrev: native('d', sourceRevision),
}));
