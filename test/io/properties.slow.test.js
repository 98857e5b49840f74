import { testProperties } from './properties';

testProperties(2, 2000);
