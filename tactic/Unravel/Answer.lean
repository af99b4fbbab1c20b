module
public meta import Unravel.Read.Goal

/-!
The request to the program, and its answer. `src/tactic/` has the other side of each type.
-/

public meta section
namespace UnravelTactic
open Lean

/-- What a proof leaves to us. Unless it says otherwise, its one part is its type. -/
inductive Need where
  | namedType (name : String)
  | symbol (name : String)
  /-- One of some sizes. For each, the parts have its datatype and a case for each constructor. -/
  | recursion (member : Nat)
  /-- The heights of one of some predicates. For each, a part says how an atom has a height. -/
  | height (predicates : Array String) (member : Nat)
  | law (name : String) (variables : Array String)
  | unfolding
  | decision
  | hasHeight (predicate : String)
  | inversion (predicate : String)
  /-- Its part is a datatype. -/
  | induction
  | distinct
  /-- Its part is an equation between two values of one constructor. -/
  | injective
  | evidence
  deriving FromJson

/-- A term whose parts are earlier entries. -/
inductive Entry where
  | bound (binder : Nat)
  | constant (name : String) (isExplicit : Bool)
  | declared (index : Nat)
  | numeral (digits : String)
  | propositions
  | types
  | hole
  | apply (function : Nat) (arguments : Array Nat)
  /-- Without a domain, its place shows one. -/
  | function (binder : Nat) (domain : Option Nat) (body : Nat)
  | product (binder domain body : Nat)
  | arrow (domain body : Nat)
  | fact (binder statement proof body : Nat)
  | side (whole index : Nat)
  | supplied (need : Need) (parts : Array Nat)
  deriving FromJson

/-- A lemma, or without a statement a name for its value. -/
structure Declared where
  statement : Option Nat
  value : Nat
  deriving FromJson

/-- A proof by induction. Its last declaration is the goal. -/
structure Graph where
  entries : Array Entry
  declarations : Array Declared
  deriving FromJson

/-- A term, a formula or a type that a person is to read. -/
inductive Phrase where
  | call (name : String) (arguments : Array Phrase)
  | numeral (digits : String)
  | truth (value : Bool)
  | sign (sign : String) (operands : Array Phrase)
  | list (items : Array Phrase)
  | annotated (term annotation : Phrase)
  | binding (keyword name : String) (domain body : Phrase)
  | applied (function : Phrase) (arguments : Array Phrase)
  deriving FromJson, Inhabited

/-- A statement, and what its proof turns on. -/
structure Claim where
  name : String
  variables : Array (String × Phrase)
  hypotheses : Array Phrase
  conclusions : Array Phrase
  /-- The variables that its proof splits, in order. -/
  splits : Array String
  cited : Array String
  deriving FromJson

/-- `weakened` has the places of the symbols whose definitions the program has refused. -/
inductive Answer where
  /-- The goal of the graph takes these variables, and then the hypotheses. -/
  | proved (graph : Graph) (variables : Array String) (claims : Array Claim) (text : String)
  /-- There is a proof, on the definitions of `NumberTheory`. -/
  | needsLibrary
  | refuted (values : Array (Phrase × Phrase)) (weakened : Array Nat)
  | stuck (obstacle : Option Claim) (isOutOfTime : Bool) (weakened : Array Nat)
  | refused (message : String)
  deriving FromJson

/-- Asks for a search of so many seconds, or else for the check of a proof. -/
def Goal.request (goal : Goal) (seconds : Nat) (proof : Option String) : Json :=
  let { types, symbols, facts, .. } := goal.problem
  let names := symbols.map (·.name) ++ types.flatMap (·.constructors.map (·.1))
  let forms := symbols.map fun symbol => symbol.forms.push { declaration := symbol.declaration }
  json% {
    seconds: $seconds,
    problem: {
      names: $names,
      types: $(types.map (·.declaration)),
      symbols: $forms,
      facts: $facts,
      goal: $goal.sequent,
      proof: $proof
    }
  }

end UnravelTactic
