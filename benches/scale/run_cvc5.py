"""Gives a problem to the `cvc5` package of PyPI, and prints its answer and its seconds.

    run_cvc5.py PROBLEM SECONDS

cvc5 does not read TIP's dialect, so each generic type and function is written out at the sorts that the goal needs.
The answer is `unread` if that fails, or if cvc5 refuses the result. The seconds leave out the start of Python.
"""

import re
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Union

import cvc5

Tree = Union[str, tuple["Tree", ...]]
Sorts = dict[str, Tree]

ON_INTEGERS = {"+", "-", "*", "div", "mod", "abs"}
INTO_BOOL = {"=", "distinct", "not", "and", "or", "=>", "xor", "<", "<=", ">", ">="}


@dataclass
class Symbol:
    parameters: tuple[str, ...]
    arguments: tuple[Tree, ...]
    result: Tree
    variables: tuple[str, ...] = ()
    body: Union[Tree, None] = None
    # The functions that are defined together with it. A constructor or a selector has none.
    group: tuple[str, ...] = ()


def plain(text: str) -> str:
    """cvc5 takes no quoted symbol in a pattern."""
    return re.sub(r"[^A-Za-z0-9]", lambda sign: f"_{ord(sign[0])}_", text)


def parsed(text: str) -> tuple[Tree, ...]:
    stack: list[list[Tree]] = [[]]
    for token in re.findall(r";[^\n]*|\|[^|]*\||[()]|[^\s();]+", text):
        if token == "(":
            stack.append([])
        elif token == ")":
            closed = tuple(stack.pop())
            stack[-1].append(closed)
        elif token.startswith("|"):
            stack[-1].append(plain(token))
        elif not token.startswith(";"):
            stack[-1].append(token)
    return tuple(stack[0])


def written(tree: Tree) -> str:
    return tree if isinstance(tree, str) else f"({' '.join(map(written, tree))})"


def without_par(tree: Tree) -> tuple[Tree, Tree]:
    return (tree[1], tree[2]) if isinstance(tree, tuple) and tree[:1] == ("par",) else ((), tree)


def at(sort: Tree, sorts: Sorts) -> Tree:
    return sorts.get(sort, sort) if isinstance(sort, str) else tuple(at(part, sorts) for part in sort)


def match(pattern: Tree, sort: Tree, parameters: tuple[str, ...], sorts: Sorts) -> None:
    if pattern in parameters:
        sorts.setdefault(pattern, sort)
    elif isinstance(pattern, tuple):
        for own, other in zip(pattern, sort):
            match(own, other, parameters, sorts)


def instance_name(name: str, sorts: tuple[Tree, ...]) -> str:
    """The prefix keeps it apart from the symbols of cvc5's theories."""
    return plain(" ".join(["tip", name, *map(written, sorts)]))


class Converter:
    def __init__(self) -> None:
        self.symbols: dict[str, Symbol] = {}
        self.datatypes: dict[str, tuple[Tree, Tree]] = {}
        self.declared: dict[str, Tree] = {}
        self.uninterpreted: dict[str, None] = {}
        self.started: set[str] = set()
        self.definitions: list[Tree] = []

    def declare_datatype(self, name: str, declaration: Tree) -> None:
        parameters, constructors = self.datatypes[name] = without_par(declaration)
        sort = (name, *parameters) if parameters else name
        for constructor, *fields in constructors:
            self.symbols[constructor] = Symbol(parameters, tuple(own for _, own in fields), sort)
            for selector, own in fields:
                self.symbols[selector] = Symbol(parameters, (sort,), own)

    def define(self, name: str, parameters: Tree, bound: Tree, result: Tree, body: Tree, group: tuple[str, ...]) -> None:
        variables, arguments = tuple(own for own, _ in bound), tuple(own for _, own in bound)
        self.symbols[name] = Symbol(parameters, arguments, result, variables, body, group)

    def read(self, command: Tree) -> None:
        match command:
            case ("declare-datatype", name, declaration):
                self.declare_datatype(name, declaration)
            case ("declare-datatypes", names, declarations):
                for (name, _), declaration in zip(names, declarations):
                    self.declare_datatype(name, declaration)
            case ("declare-const", name, declaration):
                parameters, result = without_par(declaration)
                self.symbols[name] = Symbol(parameters, (), result, group=(name,))
            case ("declare-fun", name, ("par", parameters, (arguments, result))):
                self.symbols[name] = Symbol(parameters, arguments, result, group=(name,))
            case ("declare-fun", name, arguments, result):
                self.symbols[name] = Symbol((), arguments, result, group=(name,))
            case ("define-fun" | "define-fun-rec", name, ("par", parameters, (bound, result)), body):
                self.define(name, parameters, bound, result, body, (name,))
            case ("define-fun" | "define-fun-rec", name, bound, result, body):
                self.define(name, (), bound, result, body, (name,))
            case ("define-funs-rec", heads, bodies):
                for (name, *signature), body in zip(heads, bodies):
                    parameters, (bound, result) = without_par(signature[0] if len(signature) == 1 else tuple(signature))
                    self.define(name, parameters, bound, result, body, tuple(head[0] for head in heads))

    def sort(self, sort: Tree) -> Tree:
        head, *arguments = (sort,) if isinstance(sort, str) else sort
        if head in ("Int", "Bool"):
            return head
        if head == "=>":
            return ("->", *map(self.sort, arguments))
        name = instance_name(head, tuple(arguments))
        if head not in self.datatypes:
            self.uninterpreted[name] = None
        elif name not in self.declared:
            self.declared[name] = ()
            parameters, constructors = self.datatypes[head]
            sorts = dict(zip(parameters, arguments))
            self.declared[name] = tuple(
                (
                    instance_name(constructor, tuple(arguments)),
                    *((instance_name(selector, tuple(arguments)), self.sort(at(own, sorts))) for selector, own in fields),
                )
                for constructor, *fields in constructors
            )
        return name

    def instantiate(self, name: str, arguments: tuple[Tree, ...]) -> None:
        group = self.symbols[name].group
        if not group or instance_name(name, arguments) in self.started:
            return
        self.started.update(instance_name(member, arguments) for member in group)
        heads, bodies = [], []
        for member in group:
            own = self.symbols[member]
            sorts = dict(zip(own.parameters, arguments))
            argument_sorts = [at(sort, sorts) for sort in own.arguments]
            head, result = instance_name(member, arguments), self.sort(at(own.result, sorts))
            if own.body is None:
                self.definitions.append(("declare-fun", head, tuple(map(self.sort, argument_sorts)), result))
                return
            heads.append((head, tuple(zip(own.variables, map(self.sort, argument_sorts))), result))
            bodies.append(self.term(own.body, dict(zip(own.variables, argument_sorts)), sorts)[0])
        if len(group) == 1 and heads[0][0] not in written(bodies[0]):
            self.definitions.append(("define-fun", *heads[0], bodies[0]))
        else:
            self.definitions.append(("define-funs-rec", tuple(heads), tuple(bodies)))

    def call(self, head: Tree, operands: list[tuple[Tree, Tree]], sorts: Sorts) -> tuple[Tree, Tree]:
        name, *given = (head,) if isinstance(head, str) else head[1:]
        symbol = self.symbols[name]
        own: Sorts = dict(zip(symbol.parameters, (at(sort, sorts) for sort in given)))
        for pattern, (_, sort) in zip(symbol.arguments, operands):
            match(pattern, sort, symbol.parameters, own)
        arguments = tuple(own[parameter] for parameter in symbol.parameters)
        result = at(symbol.result, own)
        self.sort(result)
        self.instantiate(name, arguments)
        instance = instance_name(name, arguments)
        return ((instance, *(term for term, _ in operands)) if operands else instance), result

    def case(self, pattern: Tree, body: Tree, sort: Tree, variables: Sorts, sorts: Sorts) -> tuple[Tree, Tree]:
        name, *fields = (pattern,) if isinstance(pattern, str) else pattern
        if name not in self.symbols:
            term, result = self.term(body, variables | {name: sort}, sorts)
            return ("wildcard" if name == "_" else name, term), result
        arguments = () if isinstance(sort, str) else sort[1:]
        own = dict(zip(self.symbols[name].parameters, arguments))
        bound = dict(zip(fields, (at(field, own) for field in self.symbols[name].arguments)))
        term, result = self.term(body, variables | bound, sorts)
        instance = instance_name(name, arguments)
        return ((instance, *fields) if fields else instance, term), result

    def term(self, term: Tree, variables: Sorts, sorts: Sorts) -> tuple[Tree, Tree]:
        """With its sort."""
        match term:
            case str() if term in variables:
                return term, variables[term]
            case "true" | "false":
                return term, "Bool"
            case str() if term.isdigit():
                return term, "Int"
            case str() | ("_", *_):
                return self.call(term, [], sorts)
            case ("forall" | "exists" | "lambda" as binder, bound, body):
                own = {name: at(sort, sorts) for name, sort in bound}
                inner, sort = self.term(body, variables | own, sorts)
                whole = (binder, tuple((name, self.sort(sort)) for name, sort in own.items()), inner)
                return whole, ("=>", *own.values(), sort) if binder == "lambda" else sort
            case ("let", bound, body):
                values = {name: self.term(value, variables, sorts) for name, value in bound}
                inner, sort = self.term(body, variables | {name: own for name, (_, own) in values.items()}, sorts)
                return ("let", tuple((name, value) for name, (value, _) in values.items()), inner), sort
            case ("match", subject, cases):
                subject, sort = self.term(subject, variables, sorts)
                converted = [self.case(pattern, body, sort, variables, sorts) for pattern, body in cases]
                return ("match", subject, tuple(case for case, _ in converted)), converted[0][1]
        head, operands = term[0], [self.term(operand, variables, sorts) for operand in term[1:]]
        whole = (head, *(operand for operand, _ in operands))
        if head in self.symbols or isinstance(head, tuple):
            return self.call(head, operands, sorts)
        if head in ON_INTEGERS or head in INTO_BOOL:
            return whole, "Int" if head in ON_INTEGERS else "Bool"
        return whole, operands[0][1][-1] if head == "@" else operands[1][1]

    def problem(self, commands: tuple[Tree, ...]) -> str:
        for command in commands:
            self.read(command)
        _, claim = without_par(next(command[1] for command in commands if command[0] == "prove"))
        goal, _ = self.term(claim, {}, {})
        lines: list[Tree] = [("declare-sort", name, "0") for name in self.uninterpreted]
        if self.declared:
            lines.append(("declare-datatypes", tuple((name, "0") for name in self.declared), tuple(self.declared.values())))
        text = "\n".join(map(written, [*lines, *self.definitions, ("assert", ("not", goal)), ("check-sat",)]))
        return f"(set-logic {'HO_ALL' if '(-> ' in text else 'ALL'})\n{text}\n"


def answer(problem: str, seconds: int) -> str:
    solver = cvc5.Solver(cvc5.TermManager())
    for option, value in [("quant-ind", "true"), ("conjecture-gen", "true"), ("tlimit-per", f"{seconds}000")]:
        solver.setOption(option, value)
    solver.setOption("incremental", "false")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, problem, "problem")
    printed = ""
    while not (command := parser.nextCommand()).isNull():
        printed += command.invoke(solver, parser.getSymbolManager())
    return "unread" if "error" in printed else printed.split()[0]


def main() -> None:
    problem = Path(sys.argv[1]).read_text()
    start = time.perf_counter()
    try:
        if "(prove" in problem:
            problem = Converter().problem(parsed(problem))
        start = time.perf_counter()
        verdict = answer(problem, int(sys.argv[2]))
    except (KeyError, RuntimeError) as error:
        print(error, file=sys.stderr)
        verdict = "unread"
    print(verdict, time.perf_counter() - start)


main()
