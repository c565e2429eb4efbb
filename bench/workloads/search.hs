-- search N: search.trs in Haskell.
module Main (main) where

import System.Environment (getArgs)

data Nat = Z | S Nat

plus :: Nat -> Nat -> Nat
plus Z n = n
plus (S m) n = S (plus m n)

half :: Nat -> Nat
half (S (S n)) = S (half n)
half _ = Z

atMost :: Nat -> Nat -> Bool
atMost Z _ = True
atMost (S _) Z = False
atMost (S m) (S n) = atMost m n

fib :: Nat -> Nat
fib (S (S n)) = plus (fib (S n)) (fib n)
fib n = n

search :: (Nat -> Nat) -> Nat -> Nat -> Nat -> Nat
search f value low high
  | atMost high (S low) = low
  | atMost (f middle) value = search f value middle high
  | otherwise = search f value low middle
  where
    middle = half (plus low high)

render :: Nat -> String
render Z = "z"
render (S n) = "s(" ++ render n ++ ")"

main :: IO ()
main = do
  [size] <- getArgs
  let n = iterate S Z !! read size
  putStrLn (render (search fib (fib n) Z (plus (S n) (S n))))
