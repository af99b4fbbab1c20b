module
public meta import Unravel.Answer

/-!
Running the program. However a run ends, the program and all that it has started end with it.
-/

public meta section
namespace UnravelTactic
open Lean

/-- The version of this package, which the program must have too. -/
def version : String := "0.2.0"

/-- What the program gets beyond its search, to read the problem and to translate the proof. -/
def secondsOfGrace : Nat := 20

/-- The checkout that this package was built in. -/
def checkout : String := by_elab do
  let file ← IO.FS.realPath (← getFileName)
  return toExpr ((file.parent >>= (·.parent) >>= (·.parent)).getD ".").toString

/-- An error about the program, with the command that installs the right one. -/
def throwProgramError {α : Type} (message : MessageData) : CoreM α :=
  throwError "{message}\nThis package needs unravel {version}, on `PATH` or at `UNRAVEL`. To install it, \
    run{indentD s!"cargo install --locked --path {checkout.quote}"}"

/-- The program at `UNRAVEL`, or else on `PATH`. -/
def findProgram : CoreM System.FilePath := do
  let given := (← IO.getEnv "UNRAVEL").filter (!·.isEmpty)
  let name : System.FilePath := given.getD "unravel"
  let folders := System.SearchPath.parse ((← IO.getEnv "PATH").getD "")
  let candidates :=
    if name.parent.isSome then [name]
    else folders.map fun folder => (folder / name).addExtension System.FilePath.exeExtension
  for candidate in candidates do
    if (← candidate.pathExists) && !(← candidate.isDir) then return candidate
  match given with
  | some path =>
    throwProgramError m!"the program `unravel` is missing: `UNRAVEL` is `{path}`, which is not found"
  | none => throwProgramError "the program `unravel` is missing: it is not found on `PATH`"

/-- All that a stream gives, whatever its bytes. -/
def collect (stream : IO.FS.Handle) : BaseIO (Task String) :=
  BaseIO.asTask (prio := .dedicated) do
    let bytes := (← stream.readBinToEnd.toBaseIO).toOption
    return (bytes.bind String.fromUTF8?).getD "(bytes that are no text)"

/-- What the program says to one line of input. It is `none` if the time runs out. -/
def runProgram (program : System.FilePath) (arguments : Array String) (input : String) (seconds : Nat) :
    CoreM (Option IO.Process.Output) := do
  let deadline := (← IO.monoMsNow) + 1000 * seconds
  -- In a group of its own, so that one signal ends a wrapper and the program alike.
  let child ← IO.Process.spawn
    { cmd := program.toString, args := arguments,
      stdin := .piped, stdout := .piped, stderr := .piped, setsid := true }
  let exitCode ← IO.mkRef none
  try
    -- The input stays open, as a child whose input is taken forgets its group.
    let _ ← IO.asTask (prio := .dedicated) (child.stdin.putStrLn input *> child.stdin.flush)
    let stdout ← collect child.stdout
    let stderr ← collect child.stderr
    while (← IO.monoMsNow) < deadline do
      Core.checkInterrupted
      if (← exitCode.get).isNone then exitCode.set (← child.tryWait)
      if let some exitCode ← exitCode.get then
        -- What it has left running would keep the streams open.
        let _ ← child.kill.toBaseIO
        if ← IO.hasFinished stdout <&&> IO.hasFinished stderr then
          return some { exitCode, stdout := stdout.get, stderr := stderr.get }
      IO.sleep 1
    return none
  finally
    if (← exitCode.get).isNone then
      let _ ← child.kill.toBaseIO
      let _ ← child.wait.toBaseIO

/-- The start of a text that may be long. -/
def excerpt (text : String) : MessageData :=
  let text := text.trimAscii.toString
  if text.isEmpty then "(nothing)" else if text.length > 400 then s!"{text.take 400}…" else text

/-- The output of a run that ends well and in time. -/
def outputOf (program : System.FilePath) (arguments : Array String) (input : String) (seconds : Nat) :
    CoreM String := do
  let some { exitCode, stdout, stderr } ← runProgram program arguments input seconds
    | throwError "the program `{program}` gave no answer in {seconds} seconds, and was ended"
  unless exitCode == 0 do
    throwProgramError
      m!"the program `{program}` died with exit code {exitCode}. It said:{indentD (excerpt stderr)}"
  return stdout

/-- The error for an answer that this package cannot use. -/
def throwNonsense {α : Type} (what : MessageData) : CoreM α :=
  throwProgramError m!"the answer of the program `unravel` makes no sense:{indentD what}"

/-- Has the program answer a request, within its seconds. -/
def ask (request : Json) (seconds : Nat) : CoreM Answer := do
  let program ← findProgram
  let said ← outputOf program #["--version"] "" (seconds + secondsOfGrace)
  let ["unravel", found] := said.trimAscii.toString.splitOn " " | throwNonsense (excerpt said)
  unless found == version do
    throwProgramError m!"the program `{program}` is of another version, {found}"
  let output ← outputOf program #["tactic"] request.compress (seconds + secondsOfGrace)
  match Json.parse output >>= fromJson? with
  | .ok answer => return answer
  | .error _ => throwNonsense (excerpt output)

end UnravelTactic
