CREATE TABLE customers (
  id BIGINT PRIMARY KEY,
  full_name VARCHAR(100) NOT NULL,
  country CHAR(2) NOT NULL
);
