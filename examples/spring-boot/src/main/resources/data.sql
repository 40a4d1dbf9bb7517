INSERT INTO customers VALUES (1, 'Aino', 'FI'), (2, 'Bruno', 'PT'), (3, 'Eero', 'FI'), (4, 'Mei', 'SG');
