(* Sorting, and a few primes. *)
let rec map f list = match list with [] -> [] | x :: rest -> f x :: map f rest
let rec filter keep list =
  match list with
  | [] -> []
  | x :: rest -> if keep x then x :: filter keep rest else filter keep rest
let rec append front back = match front with [] -> back | x :: rest -> x :: append rest back
let rec sort list =
  match list with
  | [] -> []
  | pivot :: rest ->
    append (sort (filter (fun x -> x < pivot) rest)) (pivot :: sort (filter (fun x -> x >= pivot) rest))
let rec range low high = if low > high then [] else low :: range (low + 1) high
let rec sieve list = match list with [] -> [] | p :: rest -> p :: sieve (filter (fun n -> n mod p <> 0) rest)

let sorted = sort ["pear"; "apple"; "fig"]
let primes = sieve (range 2 30)
let labels = map (fun n -> (n, "#" ^ string_of_int n)) [1; 2 * 3]
