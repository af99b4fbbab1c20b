module
public meta import Lean

/-!
What has been read of a goal: the types, symbols and facts of a problem in the syntax of `.cyc`
files, each with what it means in Lean.

Everything is monomorphic. `List.length` at two types is two symbols, and a type variable of the
goal is an uninterpreted type. So universes and instances never reach the program.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- How a symbol stands for the term that it was read from. -/
inductive Role where
  /-- As that value. -/
  | function
  /-- As that proposition. -/
  | predicate
  /-- As the proposition that the `Bool` is true. -/
  | test
  /-- As the `Bool` that decides the proposition, so that a condition can have it. -/
  | decision
  deriving BEq, Inhabited

/-- One way to tell the program of a symbol. -/
structure Form where
  declaration : String
  assumptions : String := ""
  deriving ToJson

/-- A function or a predicate of the problem. -/
structure Symbol where
  name : String
  /-- The term that it was read from, as a function of its arguments. -/
  term : Expr
  role : Role
  /-- Its name, its arguments and its type, as they declare it without a definition. -/
  declaration : String
  /-- Those that say more than its declaration, from the strongest. -/
  forms : Array Form := #[]
  /-- The functions in whose definitions it was first met. -/
  lineage : List Name := []
  deriving Inhabited

/-- A type of the problem that has a name. -/
structure NamedType where
  name : String
  type : Expr
  /-- Each by its name, at the parameters of the type. An uninterpreted type has none. -/
  constructors : Array (String × Expr) := #[]
  declaration : String
  deriving Inhabited

/-- A sequent that Lean has a proof of. -/
structure Law where
  sequent : String
  variables : Array String
  /-- It takes the variables, and then the hypotheses. -/
  proof : Expr
  /-- For each hypothesis, from the variables to the proof that Lean's is equivalent to it. -/
  conversions : Array Expr := #[]
  /-- Of a rule: the places of its first variables among the arguments of its predicate. -/
  parameters : Array Nat := #[]
  deriving Inhabited

/-- A law that is sent as an assumption. -/
structure Fact where
  name : String
  sequent : String
  /-- Whether it holds without the goal's hypotheses. -/
  isTheorem : Bool
  deriving ToJson

/-- All that has been read so far. -/
structure Problem where
  types : Array NamedType := #[]
  symbols : Array Symbol := #[]
  facts : Array Fact := #[]
  /-- The facts, the cases and the rules, by their names. -/
  laws : Std.HashMap String Law := {}
  /-- The name of each rule, by its predicate's and its constructor. -/
  rules : Std.HashMap (String × Name) String := {}
  /-- The names of all but variables. -/
  names : Std.HashSet String := {}
  /-- Those that some variable has, which no later symbol may take. -/
  variableNames : Std.HashSet String := {}
  /-- What the goal has and the problem lacks altogether. -/
  omitted : Array Expr := #[]
  /-- The literal strings and characters. -/
  literals : Array Expr := #[]

/-- The variables at a place of the problem. -/
structure Place where
  /-- The context of the goal. What it has may stand in the meaning of a symbol. -/
  ambient : LocalContext
  /-- Each with its name, the innermost last. Any other local is a constant to the program. -/
  variables : Array (Expr × String) := #[]
  /-- That of a symbol which is first met here. -/
  lineage : List Name := []
  /-- Whether a permutation is read by its rules, which an induction can follow, and not by counting. -/
  followsPermutations : Bool := false

/-- Reads at a place, and adds to the problem. -/
abbrev ReadM := ReaderT Place (StateRefT Problem MetaM)

/-- What a symbol means, as a function of its arguments. -/
def Symbol.meaning (symbol : Symbol) : MetaM Expr :=
  match symbol.role with
  | .function | .predicate => pure symbol.term
  | .test => lambdaTelescope symbol.term fun xs body => do mkLambdaFVars xs (← mkEq body (toExpr true))
  | .decision => lambdaTelescope symbol.term fun xs body =>
    mkLambdaFVars xs (mkApp2 (mkConst ``decide) body (mkApp (mkConst ``Classical.propDecidable) body))

/-- The symbol of a name. -/
def Problem.symbol? (problem : Problem) (name : String) : Option Symbol :=
  problem.symbols.find? (·.name == name)

/-- The constructor of a name, at the parameters of its type. -/
def Problem.constructor? (problem : Problem) (name : String) : Option Expr :=
  problem.types.findSome? (·.constructors.toList.lookup name)

/-- The type of a name. -/
def Problem.type? (problem : Problem) (name : String) : Option Expr :=
  problem.types.find? (·.name == name) |>.map (·.type)

/-- Whether a term has a local that the goal has not. -/
def hasBoundVariable (e : Expr) : ReadM Bool := do
  let ambient := (← read).ambient
  return e.hasAnyFVar (!ambient.contains ·)

/-- The name of a variable that is in scope. -/
def variableName? (e : Expr) : ReadM (Option String) := do
  return (← read).variables.toList.lookup e

/-- Gives up on the term at hand. The nearest one around it that can be abstracted will be. -/
def unreadable {α : Type} (e : Expr) : ReadM α :=
  throwError "cannot read{indentExpr e}"

/-- `none` if the reading fails, and then nothing of it stays in the problem. -/
def attempt {α : Type} (reading : ReadM α) : ReadM (Option α) := do
  let before ← get
  try
    return some (← reading)
  catch error =>
    trace[unravel.read] error.toMessageData
    set before
    return none

/-- Some texts with commas between them. -/
def commas (texts : Array String) : String :=
  ", ".intercalate texts.toList

/-- A name at some arguments, or alone. -/
def callText (name : String) (arguments : Array String) : String :=
  if arguments.isEmpty then name else s!"{name}({commas arguments})"

initialize registerTraceClass `unravel.read

end UnravelTactic
