(* The twin of sat.trs. *)
type choice = Conflict | Unit of int | Guess

let rec member (x : int) = function [] -> false | y :: xs -> x = y || member x xs
let rec remove (x : int) = function [] -> [] | y :: xs -> if x = y then remove x xs else y :: remove x xs
let rec assume l = function
  | [] -> []
  | c :: cs ->
    if member l c then assume l cs
    else if member (-l) c then remove (-l) c :: assume l cs
    else c :: assume l cs
let rec choose cs default = match cs with
  | [] -> default
  | [] :: _ -> Conflict
  | [l] :: cs -> choose cs (Unit l)
  | _ :: cs -> choose cs default

let rec solve cs model = match cs with
  | [] -> Some model
  | first :: _ -> match choose cs Guess with
    | Conflict -> None
    | Unit l -> attempt l cs model
    | Guess -> let l = List.hd first in match attempt l cs model with None -> attempt (-l) cs model | found -> found
and attempt l cs model = solve (assume l cs) (l :: model)

let next s = (s * 48271 + 11) mod 2147483647
let literal s = if s / 40 mod 2 = 0 then s mod 40 + 1 else -1 - s mod 40
let rec problem k s =
  if k = 0 then [] else
    let s2 = next s in
    let s3 = next s2 in
    [literal s; literal s2; literal s3] :: problem (k - 1) (next s3)

let checksum result a = match result with
  | None -> a + 1
  | Some model -> List.fold_left (fun a l -> (a * 31 + l + 40) mod 1000003) a model
let rec rounds n s a = if n = 0 then a else rounds (n - 1) (next (s + 1)) (checksum (solve (problem 170 s) []) a)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 1 0)
