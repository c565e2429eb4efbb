(* The twin of parse.trs. The tokeniser indexes the string, where the rules walk a list of its characters. *)
type token = Number of int | Name of string | Plus | Minus | Times | Open | Close | Comma
type expr =
  | Num of int | Var of string | Add of expr * expr | Sub of expr * expr | Mul of expr * expr
  | Call of string * expr * expr

let next s = (s * 48271 + 11) mod 2147483647
let rec text d s =
  if d = 0 then match s mod 5 with 0 -> "x" | 1 -> "width" | 2 -> "line_height" | _ -> string_of_int (s mod 9973)
  else
    let a = text (d - 1) (next s) and b = text (d - 1) (next (s + 1)) in
    String.concat "" (match s mod 4 with
        | 0 -> [a; " + "; b] | 1 -> [a; "*"; b] | 2 -> ["("; a; " - "; b; ")"] | _ -> ["max("; a; ", "; b; ")"])

let is_digit = function '0' .. '9' -> true | _ -> false
let is_letter = function 'a' .. 'z' | '_' -> true | _ -> false
let rec span p s i = if i < String.length s && p s.[i] then span p s (i + 1) else i
let sign = function
  | '+' -> Plus | '-' -> Minus | '*' -> Times | '(' -> Open | ')' -> Close | ',' -> Comma
  | _ -> failwith "bad character"
let rec tokens s i =
  if i = String.length s then [] else match s.[i] with
    | ' ' -> tokens s (i + 1)
    | '0' .. '9' -> let j = span is_digit s (i + 1) in Number (int_of_string (String.sub s i (j - i))) :: tokens s j
    | 'a' .. 'z' | '_' -> let j = span is_letter s (i + 1) in Name (String.sub s i (j - i)) :: tokens s j
    | c -> sign c :: tokens s (i + 1)

let error () = failwith "syntax error"
let rec sum ts = let a, ts = product ts in more_terms a ts
and more_terms a = function
  | Plus :: ts -> let b, ts = product ts in more_terms (Add (a, b)) ts
  | Minus :: ts -> let b, ts = product ts in more_terms (Sub (a, b)) ts
  | ts -> a, ts
and product ts = let a, ts = factor ts in more_factors a ts
and more_factors a = function
  | Times :: ts -> let b, ts = factor ts in more_factors (Mul (a, b)) ts
  | ts -> a, ts
and factor = function
  | Number n :: ts -> Num n, ts
  | Name f :: Open :: ts ->
    (match sum ts with
     | a, Comma :: ts -> (match sum ts with b, Close :: ts -> Call (f, a, b), ts | _ -> error ())
     | _ -> error ())
  | Name x :: ts -> Var x, ts
  | Open :: ts -> (match sum ts with a, Close :: ts -> a, ts | _ -> error ())
  | _ -> error ()
let parse s = match sum (tokens s 0) with a, [] -> a | _ -> error ()

let rec value = function
  | Num n -> n
  | Var x -> String.length x
  | Add (a, b) -> (value a + value b) mod 1000003
  | Sub (a, b) -> (value a - value b + 1000003) mod 1000003
  | Mul (a, b) -> value a * value b mod 1000003
  | Call ("max", a, b) -> Int.max (value a) (value b)
  | Call _ -> failwith "unknown function"

let rec rounds n s a = if n = 0 then a else rounds (n - 1) (next (s + 2)) ((a * 31 + value (parse (text 8 s))) mod 1000003)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 1 0)
