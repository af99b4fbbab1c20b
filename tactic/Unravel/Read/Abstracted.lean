module
public meta import Unravel.Read.Facts

/-!
What is known of abstracted types without being asked for: invariants, and that literals differ.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- The most literals that are told apart, as each two need a fact. -/
def mostLiterals : Nat := 12

/-- Sends the proofs in each structure of which the problem has a field, such as the bound of a `Fin`. -/
def addInvariants : ReadM Unit := do
  let { types, symbols, .. } ← get
  for { type, constructors, .. } in types do
    let some info := type.getAppFn.constName?.bind (getStructureInfo? (← getEnv)) | continue
    let isField (symbol : Symbol) := info.fieldInfo.any ((headOf symbol.term).isConstOf ·.projFn)
    unless constructors.isEmpty && symbols.any isField do continue
    for field in info.fieldNames do
      let proof ← withLocalDeclD `x type fun x => do mkLambdaFVars #[x] (← mkProjection x field)
      if ← isProof proof then discard (addFact (wordOf field "invariant") proof true)

/-- Sends that each two literals of one type differ. -/
def addDistinctLiterals : ReadM Unit := do
  let literals := (← get).literals.take mostLiterals
  for right in literals, place in [0:literals.size] do
    for left in (literals.take place).filter (·.isStringLit == right.isStringLit) do
      discard (addFact "distinct" (← mkDecideProof (mkNot (← mkEq left right))) true)

end UnravelTactic
