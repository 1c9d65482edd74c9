import type { Python } from '@bblint/parser';
import { importModule } from '../modules';
import { call } from '../runtime/attributes';
import { eachItem } from '../runtime/collections';
import { caughtException, isException, raise, raiseInstance } from '../runtime/exceptions';
import { isPython2, spend, unsupported } from '../runtime/run';
import { isTruthy, PyClass, PyInstance, PyTuple, type Value } from '../runtime/values';
import { compileExpression, type Evaluate } from './expressions';
import { compileClass, compileFunction } from './functions';
import { importedAs, type Scope } from './scope';
import { compileDeletion, compileTarget, compileUpdate } from './targets';

/** How a statement ended, if not by reaching its end. */
type Jump = 'break' | 'continue' | 'return' | undefined;

export type Execute = (scope: Scope) => Jump;

/** A statement that never jumps. */
function plain(action: (scope: Scope) => unknown): Execute {
  return (scope) => void action(scope);
}

/** A loop whose `turns` yields once before each pass of the body. */
function compileLoop(node: Python.NodeOf<'for' | 'while'>, turns: (scope: Scope) => Iterator<unknown>): Execute {
  const [body, otherwise] = [compileBlock(node.body), compileBlock(node.otherwise)];
  return (scope) => {
    for (const iterator = turns(scope); !iterator.next().done;) {
      const jump = body(scope);
      if (jump === 'return') return jump;
      if (jump === 'break') return undefined;
    }
    return otherwise(scope);
  };
}

function matches(exception: PyInstance, type: Value): boolean {
  if (type instanceof PyTuple) return type.items.some((item) => matches(exception, item));
  return type instanceof PyClass
    ? exception.type.derivesFrom(type)
    : raise('TypeError', 'except needs an exception class');
}

function compileHandlers(node: Python.NodeOf<'try'>): Execute {
  const [body, otherwise] = [compileBlock(node.body), compileBlock(node.otherwise)];
  const handlers = node.handlers.map(({ type, name, body }) => ({
    type: type && compileExpression(type),
    name,
    body: compileBlock(body),
  }));
  return (scope) => {
    let jump;
    try {
      jump = body(scope);
    } catch (error) {
      const exception = caughtException(error);
      const handler = exception && handlers.find(({ type }) => !type || matches(exception, type(scope)));
      if (!handler) throw error;
      spend(20);
      if (handler.name) scope.set(handler.name, exception);
      const { handling } = scope;
      scope.handling = error as Error;
      try {
        return handler.body(scope);
      } finally {
        scope.handling = handling;
        if (handler.name && !isPython2()) scope.bindings.delete(handler.name);
      }
    }
    return jump ?? otherwise(scope);
  };
}

function compileTry(node: Python.NodeOf<'try'>): Execute {
  const [guarded, cleanup] = [compileHandlers(node), compileBlock(node.cleanup)];
  return (scope) => {
    let jump;
    try {
      jump = guarded(scope);
    } catch (error) {
      // A `finally` that returns would swallow the error, so it does not run for what Python may not see.
      jump = caughtException(error) && cleanup(scope);
      if (jump) return jump;
      throw error;
    }
    return cleanup(scope) ?? jump;
  };
}

function compileRaise({ value }: Python.NodeOf<'raise'>): Execute {
  const produce = value && compileExpression(value);
  return (scope) => {
    if (!produce) throw scope.handling ?? unsupported('raise outside a handler');
    const raised = produce(scope);
    const exception = raised instanceof PyClass ? call(raised, []) : raised;
    if (exception instanceof PyInstance && isException(exception.type)) raiseInstance(exception);
    return raise('TypeError', 'exceptions must derive from BaseException');
  };
}

function compileImport({ from, names }: Python.NodeOf<'import'>): Execute {
  if (from?.startsWith('.') || names[0]?.name === '*') return () => unsupported('a relative or starred import');
  return plain((scope) => {
    for (const imported of names) {
      const { name, alias } = imported;
      const local = importedAs(imported);
      if (from === undefined) scope.set(local, importModule(alias ? name : local));
      else scope.set(local, () => importMember(from, name));
    }
  });
}

function importMember(from: string, name: string): Value {
  const member = importModule(from).member(name);
  return member === undefined ? raise('ImportError', `cannot import name '${name}' from '${from}'`) : member;
}

function compileDefinition({ name, decorators }: Python.NodeOf<'def' | 'class'>, make: Evaluate): Execute {
  const wrappers = decorators.map(compileExpression);
  return plain((scope) => {
    const functions = wrappers.map((wrapper) => wrapper(scope));
    scope.set(
      name,
      functions.reduceRight((value, wrapper) => call(wrapper, [value]), make(scope)),
    );
  });
}

function compileStatement(node: Python.Statement): Execute {
  switch (node.kind) {
    case 'expression':
      return plain(compileExpression(node.value));
    case 'assign': {
      const [produce, targets] = [compileExpression(node.value), node.targets.map(compileTarget)];
      return plain((scope) => {
        const value = produce(scope);
        for (const assign of targets) assign(scope, value);
      });
    }
    case 'update':
      return plain(compileUpdate(node.target, node.operator, compileExpression(node.value)));
    case 'delete': {
      const deletions = node.targets.map(compileDeletion);
      return plain((scope) => {
        for (const remove of deletions) remove(scope);
      });
    }
    case 'pass':
      return () => undefined;
    case 'break':
    case 'continue':
      return () => node.kind;
    case 'return': {
      const produce = node.value && compileExpression(node.value);
      return (scope) => {
        scope.result = produce?.(scope) ?? null;
        return 'return';
      };
    }
    case 'if': {
      const branches = node.branches.map(({ test, body }) => ({
        test: compileExpression(test),
        body: compileBlock(body),
      }));
      const otherwise = compileBlock(node.otherwise);
      return (scope) => (branches.find(({ test }) => isTruthy(test(scope)))?.body ?? otherwise)(scope);
    }
    case 'while': {
      const test = compileExpression(node.test);
      return compileLoop(node, function* (scope) {
        while (isTruthy(test(scope))) yield;
      });
    }
    case 'for': {
      const [source, assign] = [compileExpression(node.source), compileTarget(node.target)];
      return compileLoop(node, function* (scope) {
        for (const item of eachItem(source(scope))) {
          assign(scope, item);
          yield;
        }
      });
    }
    case 'try':
      return compileTry(node);
    case 'raise':
      return compileRaise(node);
    case 'assert': {
      const test = compileExpression(node.test);
      return plain((scope) => isTruthy(test(scope)) || raise('AssertionError', ''));
    }
    case 'import':
      return compileImport(node);
    case 'def':
      return compileDefinition(node, compileFunction(node.name, node.parameters, node.body));
    case 'class':
      return compileDefinition(node, compileClass(node));
    case 'scope':
      return node.scope === 'global' ? () => unsupported('global') : () => undefined;
    case 'with': {
      // Nothing interpreted is a context manager, but the expression gives the better reason, such as "calls open".
      const managers = node.items.map(({ value }) => compileExpression(value));
      return (scope) => {
        managers[0]?.(scope);
        return unsupported('with');
      };
    }
    case 'unmodelled':
      return () => unsupported(node.what);
  }
}

export function compileBlock(block: Python.Block): Execute {
  const statements = block.map(compileStatement);
  return (scope) => {
    for (const execute of statements) {
      spend();
      const jump = execute(scope);
      if (jump) return jump;
    }
    return undefined;
  };
}
