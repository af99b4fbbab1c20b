module
public meta import Unravel.Read.Problem

/-!
Names for the problem. Each is one word of a `.cyc` file and no keyword, whatever the user's is, so
no name can become syntax.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- The words that mean something in some place of a `.cyc` file, or in a replayed proof. -/
def keywords : List String :=
  ["S", "abs", "as", "assume", "bool", "by", "decreasing", "else", "end", "exists", "false", "forall",
   "from", "fun", "function", "goal", "if", "include", "inductive", "int", "lemma", "list", "logic",
   "match", "nat", "predicate", "then", "theorem", "true", "type", "with"]

/-- A Latin letter, or a small Greek one. -/
def isLetter (char : Char) : Bool :=
  char.isAlpha || ('α' ≤ char && char ≤ 'ω' && char != 'λ')

/-- The last part of a name, without what a word cannot have. It starts with a letter. -/
def wordOf (name : Name) (otherwise : String) : String :=
  let last := match name.eraseMacroScopes with
    | .str _ last => last
    | _ => ""
  let kept := last.toList.filter fun char => isLetter char || char.isDigit || char == '_' || char == '\''
  match kept.dropWhile (!isLetter ·) with
  | [] => otherwise
  -- The names of cases are made with this.
  | word => (String.ofList word).replace "_case_" "_case"

/-- The word itself, or else the first that is free with a number after it. -/
def firstFree (word : String) (isTaken : String → Bool) : String := Id.run do
  let mut candidate := word
  let mut number := 2
  while isTaken candidate || keywords.contains candidate do
    candidate := s!"{word}{number}"
    number := number + 1
  return candidate

/-- A name for a type, a symbol or a fact, which nothing else has. -/
def newName (word : String) : ReadM String := do
  let problem ← get
  let name := firstFree word fun name => problem.names.contains name || problem.variableNames.contains name
  modify fun problem => { problem with names := problem.names.insert name }
  return name

/-- The place with some locals as further variables. -/
def placeWith (locals : Array Expr) : ReadM Place := do
  let mut variables := (← read).variables
  for x in locals do
    let taken := (← get).names
    -- `Sx` would be refused, as it may be meant as a successor.
    let word := (wordOf (← x.fvarId!.getUserName) "x").decapitalize
    let name := firstFree word fun name => taken.contains name || variables.any (·.2 == name)
    modify fun problem => { problem with variableNames := problem.variableNames.insert name }
    variables := variables.push (x, name)
  return { ← read with variables }

/-- Reads with some locals as further variables. -/
def withVariables {m : Type → Type} {α : Type} [Monad m] [MonadLiftT ReadM m] [MonadWithReaderOf Place m]
    (locals : Array Expr) (reading : m α) : m α := do
  let place ← placeWith locals
  withTheReader Place (fun _ => place) reading

end UnravelTactic
