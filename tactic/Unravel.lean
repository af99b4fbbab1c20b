module
public import Unravel.Tactic
