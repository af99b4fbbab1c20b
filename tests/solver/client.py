"""Drives `unravel solve` through pySMT's generic wrapper."""

from pysmt.exceptions import SolverReturnedUnknownResultError
from pysmt.logics import QF_UFLIRA
from pysmt.shortcuts import GT, LT, And, Equals, Implies, Int, Not, Plus, Real, Solver, Symbol, get_env
from pysmt.typing import BOOL, INT, REAL, FunctionType

get_env().factory.add_generic_solver("unravel", ["unravel", "solve"], [QF_UFLIRA])
x, y, p = Symbol("x", INT), Symbol("y y", INT), Symbol("p", BOOL)
f = Symbol("f", FunctionType(INT, [INT]))

with Solver(name="unravel", logic=QF_UFLIRA) as solver:
    facts = And(GT(x, Int(3)), Equals(Plus(x, y), Int(-2)), Implies(LT(y, x), p))
    solver.add_assertion(facts)
    assert solver.is_valid(p)
    assert not solver.is_sat(And(Equals(x, Int(4)), Not(Equals(f(y), f(Int(-6))))))
    solver.push()
    solver.add_assertion(GT(Symbol("r", REAL), Real(0)))
    try:
        print("a verdict on reals:", solver.solve())
    except SolverReturnedUnknownResultError:
        print("unknown on reals")
    solver.pop()
    assert solver.solve()
    print("the model satisfies the facts:", solver.get_model().get_py_value(facts))
