import { ExpansionFailure, Stackless } from '../host';
import { PyClass, PyInstance, PyTuple, typeName, type Value } from './values';

/** Each exception class that is built into Python or BitBake, and its base. */
const BASES = {
  BaseException: undefined,
  SystemExit: 'BaseException',
  KeyboardInterrupt: 'BaseException',
  Exception: 'BaseException',
  ArithmeticError: 'Exception',
  ZeroDivisionError: 'ArithmeticError',
  AssertionError: 'Exception',
  AttributeError: 'Exception',
  ImportError: 'Exception',
  LookupError: 'Exception',
  IndexError: 'LookupError',
  KeyError: 'LookupError',
  NameError: 'Exception',
  UnboundLocalError: 'NameError',
  OSError: 'Exception',
  FileNotFoundError: 'OSError',
  RuntimeError: 'Exception',
  NotImplementedError: 'RuntimeError',
  StopIteration: 'Exception',
  SyntaxError: 'Exception',
  TypeError: 'Exception',
  ValueError: 'Exception',
  're.error': 'Exception',
  'bb.BBHandledException': 'Exception',
  'bb.data_smart.ExpansionError': 'Exception',
  'bb.parse.ParseError': 'Exception',
  'bb.parse.SkipRecipe': 'Exception',
} as const;

export type ExceptionName = keyof typeof BASES;

const classes = new Map<ExceptionName, PyClass>();

export function isExceptionName(name: string): name is ExceptionName {
  return Object.hasOwn(BASES, name);
}

export function exceptionClass(name: ExceptionName): PyClass {
  const base = BASES[name];
  const type = classes.get(name) ?? new PyClass(name.slice(name.lastIndexOf('.') + 1), base && exceptionClass(base));
  classes.set(name, type);
  return type;
}

export function isException(type: PyClass): boolean {
  return type.derivesFrom(exceptionClass('BaseException'));
}

/** A Python exception in flight. */
export class Raised extends Stackless {
  constructor(
    readonly exception: PyInstance,
    message: string,
  ) {
    super(message === '' ? exception.type.name : `${exception.type.name}: ${message}`);
  }
}

/** The message is ours, not Python's, so the exception gets no `args` for Python to read. */
export function raise(name: ExceptionName, message: string): never {
  throw new Raised(new PyInstance(exceptionClass(name)), message);
}

export function raiseInstance(exception: PyInstance): never {
  const args = exception.attributes.get('args');
  const first = args instanceof PyTuple ? args.items[0] : undefined;
  throw new Raised(exception, typeof first === 'string' ? first : '');
}

/** The exception that Python sees for something thrown, if Python may see it at all. */
export function caughtException(error: unknown): PyInstance | undefined {
  if (error instanceof Raised) return error.exception;
  return error instanceof ExpansionFailure ? new PyInstance(exceptionClass('bb.data_smart.ExpansionError')) : undefined;
}

export function expectString(value: Value, error: ExceptionName = 'TypeError'): string {
  return typeof value === 'string' ? value : raise(error, `expected str, not ${typeName(value)}`);
}

export function expectInt(value: Value): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  return raise('TypeError', `expected int, not ${typeName(value)}`);
}
