module
public meta import Unravel.Read.Names

/-!
The types of values: numbers, `Bool`, lists, functions and datatypes. Any other is uninterpreted.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- Whether a type has data that the program can speak of, and not types, proofs or instances. -/
def isTypeOfValues (type : Expr) : ReadM Bool := do
  if (← hasBoundVariable type) || (← isClass? type).isSome then return false
  return !(← isProp type) && !(← isTypeFormerType type)

/-- The entry that the problem has for a type. -/
def namedType? (type : Expr) : ReadM (Option NamedType) := do
  let type ← whnfD type
  (← get).types.findM? fun known => pure (known.type.getAppFn.constName? == type.getAppFn.constName?)
    <&&> isDefEq known.type type

/-- The constructors of an inductive type without indices, at its parameters. -/
def constructorsOf (type : Expr) : MetaM (Array Expr) := do
  let .const name levels := type.getAppFn | return #[]
  let .inductInfo info ← getConstInfo name | return #[]
  if info.numIndices > 0 || info.isReflexive then return #[]
  return info.ctors.toArray.map fun name => mkAppN (mkConst name levels) type.getAppArgs

/-- The types of the fields of a constructor, if none depends on another. -/
def fieldTypes? (constructor : Expr) : MetaM (Option (Array Expr)) := do
  forallTelescope (← inferType constructor) fun fields _ => do
    let types ← fields.mapM inferType
    return if types.any (·.hasAnyFVar (fields.contains <| .fvar ·)) then none else some types

mutual

/-- The text of a type, unless it has no values that the program can speak of. -/
partial def typeText? (type : Expr) : ReadM (Option String) := do
  unless ← isTypeOfValues type do return none
  let reduced ← whnfD type
  match_expr reduced with
  | Nat => return "nat"
  | Int => return "int"
  | Bool => return "bool"
  | List item => if let some item ← typeText? item then return s!"list({item})"
  | _ => pure ()
  if reduced.isForall then return ← functionTypeText? reduced #[]
  if let some known ← namedType? reduced then return known.name
  declareType reduced

/-- A function takes all its arguments at once. -/
partial def functionTypeText? (type : Expr) (arguments : Array String) : ReadM (Option String) := do
  let .forallE _ domain body _ ← whnfD type
    | return (← typeText? type).map (s!"({commas arguments}) -> {·}")
  if body.hasLooseBVars then return none
  let some argument ← typeText? domain | return none
  functionTypeText? body (arguments.push argument)

/-- It is uninterpreted until all its fields have been read, as those may mention it. -/
partial def declareType (type : Expr) : ReadM String := do
  let head ← match type.getAppFn with
    | .fvar id => id.getUserName
    | head => pure (head.constName?.getD .anonymous)
  let name ← newName (wordOf head "T")
  let place := (← get).types.size
  modify fun problem =>
    { problem with types := problem.types.push { name, type, declaration := s!"type {name}" } }
  if let some datatype ← attempt (readDatatype name type) then
    modify fun problem => { problem with types := problem.types.set! place datatype }
  return name

/-- It fails unless each field is a value, and some constructor does without the type itself. -/
partial def readDatatype (name : String) (type : Expr) : ReadM NamedType := do
  let mut constructors := #[]
  let mut texts := #[]
  let mut hasBase := false
  for constructor in ← constructorsOf type do
    let some types ← fieldTypes? constructor | unreadable constructor
    let some fields ← (types.mapM (OptionT.mk <| typeText? ·)).run | unreadable constructor
    let own ← newName (wordOf constructor.getAppFn.constName! "make")
    constructors := constructors.push (own, constructor)
    texts := texts.push (callText own fields)
    hasBase := hasBase || !fields.contains name
  unless hasBase do unreadable type
  return { name, type, constructors, declaration := s!"type {name} := {" | ".intercalate texts.toList}" }

end

/-- The text of the type of a term. -/
def typeTextOf (e : Expr) : ReadM String := do
  let some text ← typeText? (← inferType e) | unreadable e
  return text

/-- The constructors that the program knows for a type, at its parameters. -/
def knownConstructors (type : Expr) : ReadM (Array Expr) := do
  let some text ← typeText? type | return #[]
  if text == "int" then return #[]
  match ← namedType? type with
  | some known => return known.constructors.map (·.2)
  | none => constructorsOf (← whnfD type)

end UnravelTactic
